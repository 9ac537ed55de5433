import { minus, type Point, times } from '../geometry/point.js';
import { Immersion, type Plane, slabsOf, type Solid } from '../geometry/solid.js';
import type { Waterplane } from '../model/attitude.js';
import { cachedBy } from '../model/cache.js';
import { boomItems, type Condition, linkForces } from '../model/condition.js';
import { type Mass, massOf, segmentsAboard, spreadBefore, type WeightSegment } from '../model/weights.js';
import { MassSum } from './balance.js';
import { groundReaction, type Loading } from './loading.js';
import { FLAT_SEA, type Sea } from './sea.js';

/** A downward force that enters the hull at one position, wherever its centre is. */
export interface PointLoad extends Mass {
  readonly at: number;
}

const weightSegments = ({ lightShip, items }: Condition): WeightSegment[] =>
  [lightShip, ...items].flatMap(segmentsAboard).filter(({ weight, spread }) => spread ?? weight !== 0);

/** Point weights, booms (which bear on their pivots), ground reactions and links to other bodies. */
export function pointLoads(condition: Condition, waterplane: Waterplane): PointLoad[] {
  return [
    ...weightSegments(condition).flatMap(({ weight, centre, spread }) =>
      spread ? [] : [{ weight, centre, at: centre.l }],
    ),
    ...condition.booms.flatMap((boom) => boomItems(boom).map((item) => ({ ...massOf(item), at: boom.pivot.l }))),
    ...linkForces(condition).map(({ force, at }) => ({ weight: -force, centre: at, at: at.l })),
    ...condition.ground.map((each) => ({ weight: -groundReaction(each, waterplane), centre: each.at, at: each.at.l })),
  ].filter(({ weight }) => weight !== 0);
}

/** Where a spread weight has a corner. */
export const weightCorners = (condition: Condition): number[] =>
  weightSegments(condition).flatMap(({ spread = [] }) => spread.map(({ at }) => at));

const lastSlabs = cachedBy((_solid: Solid): { cuts: readonly number[]; slabs: Solid[] } => ({ cuts: [], slabs: [] }));

/** Cutting is the costly part, and a change of load seldom moves the sections. */
export function keptSlabsOf(solid: Solid, cuts: readonly number[]): Solid[] {
  const last = lastSlabs(solid);
  if (last.cuts.length !== cuts.length || last.cuts.some((l, at) => l !== cuts[at]))
    Object.assign(last, { cuts, slabs: slabsOf(solid, cuts) });
  return last.slabs;
}

/** Spread weight and net buoyancy in each interval between ascending cuts that take in the whole ship. */
export class SpreadLoads {
  readonly weight: MassSum[];
  readonly buoyancy: MassSum[];

  constructor(
    loading: Loading,
    waterplane: Waterplane,
    private readonly cuts: readonly number[],
    private readonly slice: typeof slabsOf,
  ) {
    const { condition, hull, sea } = loading;
    this.weight = cuts.slice(1).map(() => new MassSum());
    this.buoyancy = cuts.slice(1).map(() => new MassSum());
    this.addBody(this.buoyancy, hull, sea, waterplane, condition.waterDensity);
    for (const { tank, layers } of loading.contentsAt(waterplane)) {
      for (const { density, plane, followsSea, isLost, centre, body } of layers) {
        const [into, signed] = isLost ? [this.buoyancy, -density] : [this.weight, density];
        // A calibrated tank's centre is its table's, not its shape's.
        this.addBody(into, tank.solid, followsSea ? sea : FLAT_SEA, plane, signed, minus(centre, body.centre));
      }
    }
    for (const segment of weightSegments(condition)) this.addSpread(segment);
  }

  private addBody(into: MassSum[], solid: Solid, sea: Sea, plane: Plane, density: number, shift?: Point): void {
    const { cuts } = this;
    const { min, max } = solid.bounds;
    const first = Math.max(
      0,
      cuts.findLastIndex((l) => l <= min.l),
    );
    let end = first + 1;
    while (end < cuts.length - 1 && cuts[end] < max.l) end++;
    const inner = cuts.slice(first + 1, end);
    const body = new Immersion();
    this.slice(solid, [min.l, ...inner, max.l]).forEach((slab, index) => {
      sea.immerse(slab, plane, body.clear());
      const sum = into[first + index];
      sum.addVolume(density, body);
      if (shift && Number.isFinite(shift.l)) sum.addMoment(times(shift, density * body.volume));
    });
  }

  private addSpread({ spread, centre }: WeightSegment): void {
    if (!spread) return;
    let before = { weight: 0, moment: 0 };
    this.weight.forEach((sum, index) => {
      const end = this.cuts[index + 1];
      if (end <= spread[0].at || this.cuts[index] > spread[spread.length - 1].at) return;
      const after = spreadBefore(spread, index === this.weight.length - 1 ? Infinity : end);
      sum.add(after.weight - before.weight, { ...centre, l: 0 });
      sum.l += after.moment - before.moment;
      before = after;
    });
  }
}
