import { dot, minus, times } from '../geometry/point.js';
import { slabsOf } from '../geometry/solid.js';
import { type Condition, presentWaterplane, type Strength, vesselOf } from '../model/condition.js';
import { PlimsollError } from '../model/errors.js';
import { partSolid } from '../model/solids.js';
import { partsOfKind } from '../model/vessel.js';
import { massOf, type Sample, sampleAt } from '../model/weights.js';
import { MassSum } from './balance.js';
import { keptSlabsOf, pointLoads, SpreadLoads, weightCorners } from './girder-loads.js';
import { Loading } from './loading.js';
import { ascending, evenlySpaced } from './roots.js';

/** The hull girder at one section. Where a load or a correction jumps there are two, just forward and just aft. */
export interface GirderSection {
  readonly location: number;
  /** t/m */
  readonly weight: number;
  readonly buoyancy: number;
  /** Weight less buoyancy forward of the section, t. */
  readonly shear: number;
  /** With the tanks' shear factors. */
  readonly corrected: number;
  /** t.m, hogging positive. */
  readonly moment: number;
  /** t.m, positive when the part forward of the section twists to starboard. */
  readonly torque: number;
  /** t/m2, with the sign of the moment. These are NaN where the data for them has not been given. */
  readonly stress: number;
  /** Above the line through the ends, m. */
  readonly deflection: number;
  /** Shares of the allowable values. */
  readonly shearShare: number;
  readonly momentShare: number;
  readonly stressShare: number;
}

export interface GirderOptions {
  /** Positions that must be among the sections. */
  readonly including?: readonly number[];
  /** The load is buoyancy alone, and the curves start from this end. */
  readonly buoyancyFrom?: 'bow' | 'stern';
  /** The height about which moments are taken; it matters only with trim or heel. */
  readonly axisHeight?: number;
}

const INTERVALS = 120;
/** Loads per length are measured on slabs this share of the length thick, and nearer positions are one. */
const THIN = 1e-6;

type Forces = Pick<GirderSection, 'location' | 'weight' | 'buoyancy' | 'shear' | 'moment' | 'torque'> & {
  readonly side: -1 | 1;
};

/** The stretches over which tanks' shear factors act. Tanks side by side count once. */
function correctedSpans(condition: Condition): { from: number; to: number; factor: number }[] {
  const spans = partsOfKind(vesselOf(condition), 'tank').flatMap((part) => {
    const { min, max } = partSolid(part).bounds;
    return part.shearFactor ? [{ from: min.l, to: max.l, factor: part.shearFactor }] : [];
  });
  return spans.filter(
    ({ from, to }, index) => spans.findIndex((other) => other.from < to && other.to > from) === index,
  );
}

/** The place that stands for a position: of those that are too close to tell apart, only the first is kept. */
const placeOf = (places: readonly number[], l: number): number | undefined => places.findLast((place) => place <= l);

/** The places run from end to end of the ship, and take in every jump. */
function forcesAt(
  loading: Loading,
  places: readonly number[],
  jumps: readonly number[],
  options: GirderOptions,
  slice: typeof slabsOf,
): Forces[] {
  const { condition } = loading;
  const waterplane = presentWaterplane(condition);
  const thin = THIN * (places[places.length - 1] - places[0]);
  const jumping = new Set(jumps.map((l) => placeOf(places, l)));
  const cuts = places.flatMap((l) => [l - thin, l, l + thin]);
  const spread = new SpreadLoads(loading, waterplane, cuts, slice);
  const points = (options.buoyancyFrom ? [] : pointLoads(condition, waterplane)).map((load) => ({
    ...load,
    at: placeOf(places, load.at),
  }));
  const height = options.axisHeight ?? massOf(condition.lightShip).centre.v;
  const total = new MassSum();
  let taken = 0;
  return places.flatMap((location, index) => {
    for (; taken <= 3 * index; taken++) {
      total.addSum(spread.buoyancy[taken], options.buoyancyFrom ? 1 : -1);
      if (!options.buoyancyFrom) total.addSum(spread.weight[taken], 1);
    }
    const sectionOn = (side: -1 | 1): Forces => {
      const slab = 3 * index + (side + 1) / 2;
      const about = minus(total, times({ l: location, t: 0, v: height }, total.weight));
      return {
        location,
        side,
        weight: spread.weight[slab].weight / thin,
        buoyancy: spread.buoyancy[slab].weight / thin,
        shear: total.weight,
        moment: -dot(about, waterplane.aft),
        torque: dot(about, waterplane.starboard),
      };
    };
    const before = sectionOn(-1);
    for (const { at, weight, centre } of points) if (at === location) total.add(weight, centre);
    return jumping.has(location) ? [before, sectionOn(1)] : [index === places.length - 1 ? before : sectionOn(1)];
  });
}

/** Where shear or load passes through zero between two sections: there moment or shear is greatest. */
function turningPlaces(forces: readonly Forces[]): number[] {
  const scale = Math.max(...forces.map(({ shear }) => Math.abs(shear)));
  return forces.slice(1).flatMap((b, index) => {
    const a = forces[index];
    const zeroOf = (first: number, second: number, small: number): number[] =>
      first * second < 0 && Math.min(Math.abs(first), Math.abs(second)) > small
        ? [a.location + ((b.location - a.location) * first) / (first - second)]
        : [];
    const endLoad = (2 * (b.shear - a.shear)) / (b.location - a.location) - (a.weight - a.buoyancy);
    return [...zeroOf(a.shear, b.shear, 1e-9 * scale), ...zeroOf(a.weight - a.buoyancy, endLoad, 1e-6 * a.buoyancy)];
  });
}

const valueAt = (samples: readonly Sample[] | undefined, l: number): number => (samples ? sampleAt(samples, l) : NaN);

/** Integrates curvature twice, taking it as linear between sections. */
function deflections(forces: readonly Forces[], { modulus, fibreDistance, youngsModulus = NaN }: Strength): number[] {
  const curvatures = forces.map(
    ({ location, moment }) => -moment / (youngsModulus * valueAt(modulus, location) * valueAt(fibreDistance, location)),
  );
  let [slope, rise] = [0, 0 * curvatures[0]];
  const rises = forces.map(({ location }, index) => {
    if (index === 0) return rise;
    const [step, a, b] = [location - forces[index - 1].location, curvatures[index - 1], curvatures[index]];
    rise += step * (slope + (step * (2 * a + b)) / 6);
    slope += (step * (a + b)) / 2;
    return rise;
  });
  const [from, to] = [forces[0].location, forces[forces.length - 1].location];
  return rises.map((each, index) => each - (rise * (forces[index].location - from)) / (to - from));
}

/** What stops the girder loads from being found, if anything does. */
export function strengthObstacle({ lightShip, trimmingMoment }: Condition): string | undefined {
  const [{ spread, weight }, ...others] = lightShip.segments;
  if (!spread && others.length === 0 && weight * lightShip.load !== 0)
    return 'Light ship is one point weight, which would give a false bending moment. Spread it along the length, as in WEIGHT 10 @ 30f, 12 @ 30a, 0, 3.';
  if (trimmingMoment !== 0)
    return 'A trimming moment has no place along the hull, so its bending is unknown. Give TMMT 0, and add the forces that make it.';
  return undefined;
}

/** Shear, bending and torsion along the ship at its present attitude, which should be an equilibrium about axis 0. */
export function strengthOf(condition: Condition, options: GirderOptions = {}): GirderSection[] {
  const obstacle = options.buoyancyFrom ? undefined : strengthObstacle(condition);
  if (obstacle) throw new PlimsollError(obstacle);
  const loading = new Loading(condition);
  const waterplane = presentWaterplane(condition);
  const { strength } = condition;
  const spans = options.buoyancyFrom ? [] : correctedSpans(condition);
  const jumps = [
    ...(options.buoyancyFrom ? [] : pointLoads(condition, waterplane).map(({ at }) => at)),
    ...spans.flatMap(({ from, to }) => [from, to]),
  ];
  const { min, max } = loading.hull.bounds;
  const tankEnds = loading
    .contentsAt(waterplane)
    .flatMap(({ tank: { solid } }) => [solid.bounds.min.l, solid.bounds.max.l]);
  const loaded = ascending([min.l, max.l, ...jumps, ...tankEnds, ...weightCorners(condition)], 0);
  const [from, to] = [loaded[0], loaded[loaded.length - 1]];
  const given = [strength.shearLimits, strength.hogLimits, strength.sagLimits, strength.stressLimits, strength.modulus];
  const near = 6 * THIN * (to - from);
  const wanted = [
    ...evenlySpaced(min.l, max.l, INTERVALS),
    ...(options.including ?? []),
    ...given.flatMap((samples = []) => samples.map(({ at }) => at)),
  ];
  const places = ascending([...loaded, ...wanted.filter((l) => l > from && l < to)], near);
  let forces = forcesAt(loading, places, jumps, options, keptSlabsOf);
  if (!options.buoyancyFrom) {
    const turning = ascending(turningPlaces(forces), near).filter((l) =>
      places.every((place) => Math.abs(place - l) > near),
    );
    const needed = [from, to, ...jumps].flatMap((l) => placeOf(places, l) ?? []);
    const added = forcesAt(loading, ascending([...needed, ...turning], 0), jumps, options, slabsOf);
    forces = [...forces, ...added.filter(({ location }) => turning.includes(location))].sort(
      (a, b) => a.location - b.location,
    );
  }
  if (options.buoyancyFrom === 'stern') {
    const whole = forces[forces.length - 1];
    forces = forces.map((each) => ({
      ...each,
      shear: whole.shear - each.shear,
      moment: each.moment - whole.moment + whole.shear * (whole.location - each.location) * waterplane.aft.l,
    }));
  }
  const rises = deflections(forces, strength);
  return forces.map(({ side, ...each }, index) => {
    const { location, shear, moment } = each;
    // A share of the net load in a hold goes straight to its bulkheads, half to each.
    const span = spans.find((hold) => location + side * 2 * near > hold.from && location + side * 2 * near < hold.to);
    const inside = span
      ? forces.filter(
          (other) =>
            other.location + other.side * 2 * near > span.from && other.location + other.side * 2 * near < span.to,
        )
      : [];
    const corrected = span
      ? shear +
        span.factor *
          (inside[inside.length - 1].shear - inside[0].shear) *
          (0.5 - (location - span.from) / (span.to - span.from))
      : shear;
    const stress = moment / valueAt(strength.modulus, location);
    return {
      ...each,
      corrected,
      stress,
      deflection: rises[index],
      shearShare: Math.abs(corrected) / valueAt(strength.shearLimits, location),
      momentShare: Math.abs(moment) / valueAt(moment >= 0 ? strength.hogLimits : strength.sagLimits, location),
      stressShare: Math.abs(stress) / valueAt(strength.stressLimits, location),
    };
  });
}

/** The section at which a value is largest in size; nothing if it has no values. */
export function greatestSection(
  sections: readonly GirderSection[],
  sizeOf: (section: GirderSection) => number,
): GirderSection | undefined {
  return sections.reduce<GirderSection | undefined>(
    (best, each) => (sizeOf(each) > (best ? sizeOf(best) : -Infinity) ? each : best),
    undefined,
  );
}

/** The greatest share of any limit at a section; NaN if there are none. */
export function limitShare({ shearShare, momentShare, stressShare }: GirderSection): number {
  const shares = [shearShare, momentShare, stressShare].filter(Number.isFinite);
  return shares.length > 0 ? Math.max(...shares) : NaN;
}
