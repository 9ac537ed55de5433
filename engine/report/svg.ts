import type { DrawingBlock, PlotBlock } from './blocks.js';
import { drawingScene } from './drawing.js';
import { LIGHT, type Palette } from './palette.js';
import { plotHeight, plotScene } from './plot.js';
import type { PathMark, TextMark } from './scene.js';
import { plainText } from './wrap.js';

export interface PictureOptions {
  readonly palette?: Palette;
  /** In units in which the text is 7.5 high: for 12-pixel text, pass pixels divided by 1.6. */
  readonly width?: number;
  /** A plot fills it; a drawing takes at most this. */
  readonly height?: number;
}

/** Users' text as text in HTML or SVG. */
export const escaped = (text: string): string =>
  plainText(text).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

const short = (value: number): number => Math.round(value * 100) / 100;

type Attributes = Readonly<Record<string, string | number | undefined>>;

export interface SvgElement {
  readonly tag: 'path' | 'text';
  readonly attributes: Attributes;
  readonly text?: string;
}

function pathElement({ paths, closed, stroke, weight, dash, fill = 'none', opacity }: PathMark): SvgElement {
  let d = '';
  for (const path of paths) {
    if (path.length < 2) continue;
    path.forEach((point, at) => (d += `${at === 0 ? 'M' : 'L'}${short(point[0])} ${short(point[1])}`));
    if (closed) d += 'Z';
  }
  return {
    tag: 'path',
    attributes: {
      d,
      fill,
      stroke,
      'fill-opacity': opacity,
      'stroke-width': weight,
      'stroke-dasharray': dash?.join(' '),
    },
  };
}

function textElement({ text, at, size, colour, anchor, bold, upward }: TextMark): SvgElement {
  const [x, y] = at.map(short);
  const [transform, weight] = [upward ? `rotate(-90 ${x} ${y})` : undefined, bold ? 'bold' : undefined];
  return {
    tag: 'text',
    attributes: { x, y, transform, fill: colour, 'font-size': size, 'font-weight': weight, 'text-anchor': anchor },
    text: plainText(text),
  };
}

/** A plot or a drawing, without its title, as the parts of an SVG element that scales to whatever holds it. */
export function pictureElements(
  block: PlotBlock | DrawingBlock,
  { palette = LIGHT, width = 510, height }: PictureOptions = {},
): { root: Attributes; elements: SvgElement[] } {
  const box = { left: 0, top: 0, width };
  const scene =
    block.kind === 'plot'
      ? plotScene(block, { ...box, height: height ?? plotHeight(block, width) }, palette)
      : drawingScene(block, { ...box, height: height ?? width * 1.35 * (block.pageShare ?? 1) }, palette);
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    viewBox: `0 0 ${short(width)} ${short(scene.height)}`,
    role: 'img',
    'aria-label': block.title,
    'font-family': 'DejaVu Sans Condensed, Segoe UI, Helvetica, Arial, sans-serif',
    'stroke-linejoin': 'round',
  };
  return { root, elements: scene.marks.map((mark) => ('text' in mark ? textElement(mark) : pathElement(mark))) };
}

const written = (values: Attributes): string =>
  Object.entries(values)
    .map(([name, value]) => (value === undefined ? '' : ` ${name}="${escaped(String(value))}"`))
    .join('');

/** The same as text. */
export function pictureSvg(block: PlotBlock | DrawingBlock, options?: PictureOptions): string {
  const { root, elements } = pictureElements(block, options);
  const inner = elements.map(({ tag, attributes, text }) =>
    text === undefined ? `<${tag}${written(attributes)}/>` : `<${tag}${written(attributes)}>${escaped(text)}</${tag}>`,
  );
  return `<svg${written(root)}>${inner.join('')}</svg>`;
}
