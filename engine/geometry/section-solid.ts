import { type Bounds, centreOf, dot, joinBounds, minus, type Point } from './point.js';
import type { Section } from './section.js';
import { SectionIntegrator } from './section-integrals.js';
import { wettedArea } from './section-wetted.js';
import { Immersion, type Plane, type Solid } from './solid.js';
import { SectionFrame, type Station, stationOf } from './station.js';

/** Metres. */
const CLEAR = 1e-6;

/** A body given by whole sections in ascending l. */
export function sectionSolid(sections: readonly Section[]): Solid {
  const stations = sections.map(stationOf);
  const mostEdges = stations.reduce((most, { skin }) => Math.max(most, skin.length), 0);
  const integrator = new SectionIntegrator(mostEdges, new SectionFrame());
  return new SectionSolid(stations, integrator, sections[0].l, sections[sections.length - 1].l, [true, true]);
}

class SectionSolid implements Solid {
  readonly bounds: Bounds;
  private readonly centre: Point;
  private readonly half: Point;
  private whole?: Immersion;

  /** `ends` says whether the first and last station are end faces, or only neighbours of a slab. */
  constructor(
    private readonly stations: readonly Station[],
    private readonly integrator: SectionIntegrator,
    private readonly from: number,
    private readonly to: number,
    private readonly ends: readonly [boolean, boolean],
  ) {
    const { min, max } = joinBounds(stations.map(({ bounds }) => bounds));
    this.bounds = { min: { l: from, t: min.t, v: min.v }, max: { l: to, t: max.t, v: max.v } };
    this.centre = centreOf(this.bounds);
    this.half = minus(this.bounds.max, this.centre);
  }

  below(plane: Plane, into: Immersion, factor: number): void {
    const { normal, depth } = plane;
    const height = dot(normal, this.centre) - depth;
    const reach =
      Math.abs(normal.l) * this.half.l + Math.abs(normal.t) * this.half.t + Math.abs(normal.v) * this.half.v;
    // Most tanks are wholly dry or wholly under at most attitudes. The margin leaves every tie to the integrator.
    if (height > reach + CLEAR) return;
    if (height > -reach - CLEAR || into.wantsWetted) return this.integrate(plane, into, factor);
    if (!this.whole)
      this.integrate({ normal: { l: 0, t: 0, v: 1 }, depth: this.bounds.max.v + 1 }, (this.whole = new Immersion()), 1);
    into.volume += factor * this.whole.volume;
    into.volumeL += factor * this.whole.volumeL;
    into.volumeT += factor * this.whole.volumeT;
    into.volumeV += factor * this.whole.volumeV;
  }

  private integrate(plane: Plane, into: Immersion, factor: number): void {
    const { stations, integrator, from, to } = this;
    integrator.frame.set(plane);
    integrator.integrate(stations, from, to, into, factor);
    // A deduction's walls are wetted like any others, so its sign does not carry over.
    if (into.wantsWetted) into.wetted += wettedArea(stations, integrator.frame, from, to, this.ends);
  }

  extent({ l, t, v }: Point): [number, number] {
    let [low, high] = [Infinity, -Infinity];
    for (const { l: place, edges } of this.stations) {
      const along = l * Math.min(this.to, Math.max(this.from, place));
      for (let at = 0; at < edges.length; at += 4) {
        const reach = along + t * edges[at] + v * edges[at + 1];
        low = Math.min(low, reach);
        high = Math.max(high, reach);
      }
    }
    return [low, high];
  }

  between(from: number, to: number): Solid {
    const { stations } = this;
    const [start, end] = [Math.max(from, this.from), Math.min(to, this.to)];
    const first = Math.max(
      0,
      stations.findLastIndex(({ l }) => l <= start),
    );
    const beyond = stations.findIndex(({ l }) => l >= end);
    const last = Math.max(first, beyond < 0 ? stations.length - 1 : beyond);
    const ends = [this.ends[0] && from <= this.from, this.ends[1] && to >= this.to] as const;
    return new SectionSolid(stations.slice(first, last + 1), this.integrator, start, Math.max(start, end), ends);
  }
}
