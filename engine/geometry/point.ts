/** A position or direction in ship axes, metres: l aft, t to starboard, v up. */
export interface Point {
  readonly l: number;
  readonly t: number;
  readonly v: number;
}

export interface Bounds {
  readonly min: Point;
  readonly max: Point;
}

export const ORIGIN: Point = { l: 0, t: 0, v: 0 };

export const point = (l: number, t: number, v: number): Point => ({ l, t, v });
export const plus = (a: Point, b: Point): Point => ({ l: a.l + b.l, t: a.t + b.t, v: a.v + b.v });
export const minus = (a: Point, b: Point): Point => ({ l: a.l - b.l, t: a.t - b.t, v: a.v - b.v });
export const times = (a: Point, k: number): Point => ({ l: a.l * k, t: a.t * k, v: a.v * k });
export const dot = (a: Point, b: Point): number => a.l * b.l + a.t * b.t + a.v * b.v;
export const distance = (a: Point, b: Point): number => Math.hypot(a.l - b.l, a.t - b.t, a.v - b.v);
export const mirrored = (a: Point): Point => ({ l: a.l, t: -a.t, v: a.v });

/** The point a share of the way from a to b. */
export const between = (a: Point, b: Point, share: number): Point => plus(a, times(minus(b, a), share));

export const centreOf = ({ min, max }: Bounds): Point => between(min, max, 0.5);

/** The box round some points. With no points, min is above max. */
export function boundsOf(points: Iterable<Point>): Bounds {
  const min = { l: Infinity, t: Infinity, v: Infinity };
  const max = { l: -Infinity, t: -Infinity, v: -Infinity };
  for (const { l, t, v } of points) {
    if (l < min.l) min.l = l;
    if (l > max.l) max.l = l;
    if (t < min.t) min.t = t;
    if (t > max.t) max.t = t;
    if (v < min.v) min.v = v;
    if (v > max.v) max.v = v;
  }
  return { min, max };
}

export function joinBounds(all: readonly Bounds[]): Bounds {
  if (all.length === 1 && all[0].min.l <= all[0].max.l) return all[0];
  const corners: Point[] = [];
  for (const { min, max } of all) if (min.l <= max.l) corners.push(min, max);
  return boundsOf(corners);
}

/** The least and greatest of direction . p over a box. */
export function boxExtent({ min, max }: Bounds, direction: Point): [number, number] {
  const middle = (dot(direction, min) + dot(direction, max)) / 2;
  const reach =
    (Math.abs(direction.l) * (max.l - min.l) +
      Math.abs(direction.t) * (max.t - min.t) +
      Math.abs(direction.v) * (max.v - min.v)) /
    2;
  return [middle - reach, middle + reach];
}
