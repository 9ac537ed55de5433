import type { DrawingBlock, Figure, View, XY } from './blocks.js';
import { labelMarks } from './labels.js';
import { ownColour, type Palette } from './palette.js';
import {
  type Box,
  label,
  LABEL_LINE,
  legendScene,
  type Mark,
  rangeOf,
  rectangle,
  type Scene,
  shortened,
} from './scene.js';

/** Round each view, for its labels. */
const PADDING = 12;
const VIEW_HEAD = LABEL_LINE + 2;
/** A view this many times as wide as it is high gets a row to itself. */
const LONG_VIEW = 2.5;
const MOST_ACROSS = 3;

interface Extent {
  readonly view: View;
  readonly x: readonly [number, number];
  readonly y: readonly [number, number];
}

const spanOf = ([least, most]: readonly [number, number]): number => Math.max(most - least, 1e-9);

function extentOf(view: View): Extent {
  const [xs, ys]: number[][] = [[], []];
  const paths = [...view.figures.flatMap((figure) => figure.paths), view.labels.map(({ at }) => at)];
  for (const path of paths) {
    for (const point of path) {
      xs.push(point[0]);
      ys.push(point[1]);
    }
  }
  return { view, x: rangeOf(xs), y: rangeOf(ys) };
}

/** Long views, such as profile and plan, share one scale and line up. The others stand side by side at another. */
function rowsOf(views: readonly View[]): Extent[][] {
  const extents = views.map(extentOf);
  const long = extents.filter(({ x, y }) => spanOf(x) > LONG_VIEW * spanOf(y));
  const shared = rangeOf(long.flatMap(({ x }) => x));
  const lineUp = long.every(({ x }) => spanOf(x) > spanOf(shared) / 2);
  const rows: Extent[][] = [];
  let open: Extent[] | undefined;
  for (const extent of extents) {
    if (long.includes(extent)) {
      // A view much shorter than the others is a section of a wide, shallow hull, and not a view along it.
      const isAlong = lineUp || spanOf(extent.x) > spanOf(shared) / 2;
      rows.push([isAlong ? { ...extent, x: shared } : extent]);
      open = undefined;
    } else if (open && open.length < MOST_ACROSS) open.push(extent);
    else rows.push((open = [extent]));
  }
  return rows;
}

function figureMark({ role, paths, closed, fill }: Figure, place: (point: XY) => XY, palette: Palette): Mark {
  const look = palette.figures[role];
  const own = ownColour(fill, palette);
  return {
    ...look,
    paths: paths.map((path) => path.filter((point) => point.every(Number.isFinite)).map(place)),
    closed,
    stroke: own && (role === 'liquid' || !closed) ? own : look.stroke,
    fill: closed ? (own ?? look.fill) : undefined,
  };
}

function viewMarks({ view, x, y }: Extent, cell: Box, scale: number, palette: Palette): Mark[] {
  const room = { ...cell, top: cell.top + VIEW_HEAD, height: cell.height - VIEW_HEAD };
  const place = (point: XY): XY => [
    room.left + room.width / 2 + (point[0] - (x[0] + x[1]) / 2) * scale,
    room.top + room.height / 2 - (point[1] - (y[0] + y[1]) / 2) * scale,
  ];
  const labels = view.labels
    .filter(({ at }) => at.every(Number.isFinite))
    .map((each) => ({ ...each, at: place(each.at) }));
  return [
    label(shortened(view.title, cell.width), [cell.left + cell.width / 2, cell.top + 8], palette.muted, {
      anchor: 'middle',
    }),
    ...view.figures.map((figure) => figureMark(figure, place, palette)),
    ...labelMarks(labels, room, palette),
  ];
}

/** The views, each true to scale, as large as the box allows. The scene is often less tall than the box. */
export function drawingScene({ views, legend = [] }: DrawingBlock, box: Box, palette: Palette): Scene {
  const keyAt = (top: number): Scene =>
    legendScene(
      legend.map(({ text, fill }) => ({
        text,
        sample: ([x, y]) => [
          rectangle(
            { left: x - 3, top: y - 3.5, width: 11, height: 7 },
            { ...palette.figures.liquid, stroke: palette.muted, fill: ownColour(fill, palette) },
          ),
        ],
      })),
      { left: box.left + PADDING, top, width: box.width - 2 * PADDING },
      palette.ink,
    );
  const rows = rowsOf(views);
  const depths = rows.map((row) => Math.max(...row.map(({ y }) => spanOf(y))));
  const tallest = box.width * (rows.length > 1 ? 0.3 : 0.7);
  const widest = rows.map((row, index) =>
    Math.min(tallest / depths[index], ...row.map(({ x }) => (box.width / row.length - 2 * PADDING) / spanOf(x))),
  );
  // Views that line up keep one scale, whichever of them is the tallest.
  const scales = rows.map((row) => Math.min(...widest.filter((_, other) => rows[other][0].x === row[0].x)));
  const fixed = rows.length * (VIEW_HEAD + 2 * PADDING) + keyAt(0).height;
  const wanted = scales.reduce((sum, scale, index) => sum + scale * depths[index], 0);
  const shrink = Math.max(0.05, Math.min(1, (box.height - fixed) / wanted));
  let top = box.top;
  const marks = rows.flatMap((row, index) => {
    const scale = scales[index] * shrink;
    const [width, height] = [box.width / row.length, scale * depths[index] + VIEW_HEAD + 2 * PADDING];
    top += height;
    return row.flatMap((extent, column) =>
      viewMarks(extent, { left: box.left + column * width, top: top - height, width, height }, scale, palette),
    );
  });
  const key = keyAt(top);
  return { marks: [...marks, ...key.marks], height: top + key.height - box.top };
}
