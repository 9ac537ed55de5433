import { type Bounds, boundsOf } from './point.js';
import type { Section } from './section.js';
import type { Plane } from './solid.js';

/** A section prepared for integration. */
export interface Station {
  readonly l: number;
  /** Four numbers an edge: t and v of its start, then of its end. */
  readonly edges: Float64Array;
  /** Each edge's length where it can be wetted, else 0. */
  readonly skin: Float64Array;
  readonly bounds: Bounds;
}

/** Drops edges of no length, and pairs that walk one line in both directions: they bound nothing. */
export function stationOf({ l, points }: Section): Station {
  const kept = new Map<string, number[]>();
  points.forEach((a, index) => {
    const b = points[(index + 1) % points.length];
    if (a.t === b.t && a.v === b.v) return;
    const reverse = kept.get(`${b.t} ${b.v} ${a.t} ${a.v}`);
    if (reverse?.pop() !== undefined) return;
    const key = `${a.t} ${a.v} ${b.t} ${b.v}`;
    kept.set(key, [...(kept.get(key) ?? []), index]);
  });
  const starts = [...kept.values()].flat();
  const edges = new Float64Array(starts.length * 4);
  const skin = new Float64Array(starts.length);
  starts.forEach((start, edge) => {
    const [a, b] = [points[start], points[(start + 1) % points.length]];
    edges.set([a.t, a.v, b.t, b.v], edge * 4);
    skin[edge] = a.surface ? 0 : Math.hypot(b.t - a.t, b.v - a.v);
  });
  return { l, edges, skin, bounds: boundsOf(starts.map((start) => ({ l, t: points[start].t, v: points[start].v }))) };
}

/**
 * A plane seen in a section. With z along the plane's normal, the waterline at l is z = height + slope * l.
 * `size` is the length of the normal's part that lies in the section.
 */
export class SectionFrame {
  upT = 0;
  upV = 1;
  size = 1;
  height = 0;
  slope = 0;

  set({ normal, depth }: Plane): this {
    const size = Math.sqrt(normal.t * normal.t + normal.v * normal.v);
    // At 90 degrees of trim the plane is parallel to the sections; a tilt of 1e-8 keeps the arithmetic finite.
    const parallel = size < 1e-8;
    this.size = parallel ? 1e-8 : size;
    this.upT = parallel ? 0 : normal.t / size;
    this.upV = parallel ? 1 : normal.v / size;
    this.height = depth / this.size;
    this.slope = -normal.l / this.size;
    return this;
  }
}
