import { useSignal } from '@preact/signals';
import type { JSX, RefObject } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { DrawingBlock, PlotBlock } from '../../engine/report/blocks.js';
import { DARK, LIGHT } from '../../engine/report/palette.js';
import { pictureElements } from '../../engine/report/svg.js';
import { isDark, themeColour, themeVersion } from '../shell/theme.js';

/** Pixels to one unit of a picture, whose text is 7.5 units high. */
const SCALE = 1.4;

/** An element's size in pixels; zero until it has been laid out. */
export function useSize(element: RefObject<HTMLElement | null>): { width: number; height: number } {
  const size = useSignal({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(
      ([
        {
          contentRect: { width, height },
        },
      ]) => width > 0 && (size.value = { width, height }),
    );
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return size.value;
}

/** A plot or drawing that fills the room that its style gives it. */
export function Picture({ block }: { block: PlotBlock | DrawingBlock }): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(holder);
  const theme = themeVersion.value;
  const svg = useMemo(() => {
    if (width === 0) return null;
    const palette = { ...(isDark.peek() ? DARK : LIGHT), paper: themeColour('paper') };
    const isOnePlot = block.kind === 'plot' && block.panels.length === 1;
    const { root, elements } = pictureElements(block, {
      palette,
      width: width / SCALE,
      height: Math.min(height, isOnePlot ? width * 0.8 : height) / SCALE,
    });
    // As elements, so that the browser lays out again only what has changed.
    return (
      <svg {...root}>
        {elements.map(({ tag: Tag, attributes, text }) => (
          <Tag {...attributes}>{text}</Tag>
        ))}
      </svg>
    );
  }, [block, width, height, theme]);
  return (
    <div class="picture" ref={holder}>
      {svg}
    </div>
  );
}
