// Components as flat outlines. Profile and plan have the bow to the right; a body view looks forward.
import { FillRule, union } from 'clipper2-ts';
import { type Interval, type Silhouette, silhouetteOf } from '../../analysis/silhouette.js';
import { cachedBy } from '../../model/cache.js';
import { componentSections } from '../../model/solids.js';
import type { Component, Part } from '../../model/vessel.js';
import type { XY } from '../../report/blocks.js';

export type Outline = readonly XY[];

/** Metres; no drawing shows less. */
const UNSEEN = 0.002;

/** Drops the points that lie on the line from the last one kept to the next. */
function withoutStraights(outline: Outline): Outline {
  let [ax, ay] = outline[0];
  return outline.filter(([x, y], at) => {
    const [bx, by] = outline[(at + 1) % outline.length];
    const isBetween = (x - ax) * (bx - x) + (y - ay) * (by - y) > 0;
    if (isBetween && Math.abs((x - ax) * (by - y) - (y - ay) * (bx - x)) < UNSEEN * Math.hypot(bx - ax, by - ay))
      return false;
    [ax, ay] = [x, y];
    return true;
  });
}

/** One outline for each run of stations that cover as many intervals. Where they differ, the more numerous runs on. */
function outlinesOf(silhouette: Silhouette): Outline[] {
  const stations = silhouette.filter(({ covers }) => covers.length > 0);
  const outlines: Outline[] = [];
  for (let start = 0, end = 0; start < stations.length; start = end) {
    const { length: count } = stations[start].covers;
    while (end < stations.length && stations[end].covers.length === count) end++;
    for (let index = 0; index < count; index++) {
      const reaching = (from: number, to: number): { l: number; cover: Interval }[] => {
        const covers = to >= 0 ? stations.at(to)?.covers : undefined;
        const [low, high] = stations[from].covers[index];
        // A bulb ends where the neighbour has nothing at its height.
        if (!covers || covers.length > count || high < covers[0][0] || low > covers[covers.length - 1][1]) return [];
        const held = (value: number): number => Math.max(covers[0][0], Math.min(covers[covers.length - 1][1], value));
        return [{ l: stations[to].l, cover: stations[from].covers[index].map(held) as Interval }];
      };
      const run = [
        ...reaching(start, start - 1),
        ...stations.slice(start, end).map(({ l, covers }) => ({ l, cover: covers[index] })),
        ...reaching(end - 1, end),
      ];
      const side = (end: 0 | 1): XY[] => run.map(({ l, cover }) => [-l, cover[end]]);
      outlines.push(withoutStraights([...side(0), ...side(1).reverse()]));
    }
  }
  return outlines;
}

const adding = ({ components }: Part): Component[] => components.filter(({ effectiveness }) => effectiveness >= 0);

/** A part seen along an axis, with no seams where its components, or its runs of stations, meet. */
function silhouetteOutlines(part: Part, upT: number, upV: number): Outline[] {
  const outlines = adding(part).flatMap((each) => outlinesOf(silhouetteOf(each, upT, upV)));
  if (outlines.length < 2) return outlines;
  const paths = outlines.map((outline) =>
    outline.map(([x, y]) => ({ x: Math.round(x / UNSEEN), y: Math.round(y / UNSEEN) })),
  );
  return union(paths, FillRule.NonZero).map((path) => path.map(({ x, y }): XY => [x * UNSEEN, y * UNSEEN]));
}

export const profileOf = cachedBy((part: Part) => silhouetteOutlines(part, 0, 1));

/** From above, so port is up. */
export const planOf = cachedBy((part: Part) => silhouetteOutlines(part, -1, 0));

/** Between like stations the outline is blended; between unlike ones the nearer stands for it. */
function sectionAt(component: Component, l: number): Outline {
  const sections = componentSections(component);
  const after = sections.findIndex((section) => section.l > l);
  if (after <= 0) return [];
  const [a, b] = [sections[after - 1], sections[after]];
  const share = (l - a.l) / (b.l - a.l);
  if (a.points.length !== b.points.length || component.shape.kind === 'mesh')
    return (share < 0.5 ? a : b).points.map(({ t, v }) => [t, v]);
  return a.points.map(({ t, v }, at) => [t + (b.points[at].t - t) * share, v + (b.points[at].v - v) * share]);
}

/** A deduction runs the other way round, and so leaves a hole. */
export const bodyOf = ({ components }: Part, l: number): Outline[] =>
  components
    .map((each) => (each.effectiveness < 0 ? sectionAt(each, l).toReversed() : sectionAt(each, l)))
    .filter(({ length }) => length > 2);

/** The parts of some outlines where a height, linear in x and y, is negative. */
export function below(outlines: readonly Outline[], heightOf: (point: XY) => number): Outline[] {
  const clipped = outlines.map((outline) => {
    const heights = outline.map(heightOf);
    return outline.flatMap((a, at): XY[] => {
      const next = (at + 1) % outline.length;
      const [b, share] = [outline[next], heights[at] / (heights[at] - heights[next])];
      const crossing: XY[] =
        share > 0 && share < 1 ? [[a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share]] : [];
      return heights[at] <= 0 ? [a, ...crossing] : crossing;
    });
  });
  return clipped.filter(({ length }) => length > 2);
}
