import { useSignal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { SceneBody, SceneState } from '../../engine/commands/window/vessel-scene.js';
import { useSize } from '../panels/picture.js';
import { inPixels, themeVersion } from '../shell/theme.js';
import { word } from '../state.js';
import { DIRECTIONS, type Pick, Stage } from './stage.js';
import './viewer.css';

export interface ViewerProps {
  /** Built again only when this array is another. */
  readonly bodies: readonly SceneBody[];
  readonly state?: SceneState;
  /** Names of bodies. */
  readonly selected?: readonly string[];
  /** On a click; with nothing for a click beside every body. */
  readonly onPick?: (pick: Pick | undefined, event: MouseEvent) => void;
  /** More for the toolbar. */
  readonly children?: ComponentChildren;
}

/** Pixels that the pointer may move in a click. */
const CLICK_SLOP = 4;

/** Bodies in three dimensions. Dragging turns them, the wheel zooms, and the right button pans. */
export function Viewer({ bodies, state, selected = [], onPick, children }: ViewerProps): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const holder = useRef<HTMLDivElement>(null);
  const pressed = useRef({ x: 0, y: 0 });
  const stage = useSignal<Stage | 'failed'>();
  const pictures = useSignal(0);
  const seeThrough = useSignal(true);
  const { width, height } = useSize(holder);
  const ready = stage.value === 'failed' ? undefined : stage.value;
  useLayoutEffect(() => {
    try {
      const made = (stage.value = new Stage(canvas.current as HTMLCanvasElement, () => pictures.value++));
      return () => made.dispose();
    } catch {
      stage.value = 'failed';
    }
  }, []);
  useLayoutEffect(() => void (width > 0 && ready?.resize(width, height)), [ready, width, height]);
  useLayoutEffect(() => ready?.setBodies(bodies), [ready, bodies]);
  useLayoutEffect(
    () => ready?.paint(state ?? {}, selected, seeThrough.value),
    [ready, bodies, state, selected.join('\n'), seeThrough.value, themeVersion.value],
  );

  function click(event: MouseEvent): void {
    const { x, y } = pressed.current;
    if (Math.hypot(event.clientX - x, event.clientY - y) <= CLICK_SLOP)
      onPick?.(ready?.pick(event.offsetX, event.offsetY), event);
  }

  if (stage.value === 'failed') return <p class="empty">The 3D view needs WebGL, which is not available here.</p>;
  return (
    <div class="viewer">
      <div class="toolbar">
        {Object.entries(DIRECTIONS).map(([name, direction]) => (
          <button onClick={() => ready?.lookFrom(direction)}>{word(name)}</button>
        ))}
        {bodies.some(({ role }) => role === 'hull') && (
          <button aria-pressed={seeThrough.value} onClick={() => (seeThrough.value = !seeThrough.value)}>
            {word('See through')}
          </button>
        )}
        {children}
      </div>
      <div class="stage" ref={holder} data-drawn={pictures.value > 0 && bodies.length > 0}>
        <canvas
          ref={canvas}
          onPointerDown={({ clientX, clientY }) => (pressed.current = { x: clientX, y: clientY })}
          onClick={click}
        />
        {ready &&
          state?.marks?.map(({ at, text, colour }) => (
            <span
              style={{ ...inPixels(ready.place(at)), color: colour && `color-mix(in srgb, ${colour} 72%, var(--ink))` }}
            >
              {text}
            </span>
          ))}
      </div>
    </div>
  );
}
