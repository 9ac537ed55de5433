import { ORIGIN, type Point } from '../geometry/point.js';
import { type Attitude, UPRIGHT, type Waterplane, waterplaneOf } from './attitude.js';
import { cachedBy } from './cache.js';
import type { Drafting } from './drafting.js';
import { PlimsollError } from './errors.js';
import type { Limit } from './limits.js';
import { endForces, type Link } from './links.js';
import type { DamageCase, Division } from './subdivision.js';
import { emptyTankState, type Tank, tankOf, type TankState } from './tanks.js';
import { DEGREE, ENGLISH, METRIC, type Units } from './units.js';
import { type CriticalPoint, type Part, partsOfKind, type Vessel, type VesselSource } from './vessel.js';
import { type Mass, massOf, pointItem, type Sample, totalOf, type WeightItem } from './weights.js';

export interface Wave {
  readonly shape: 'sine' | 'trochoid' | 'stokes';
  /** Radians; 0 puts a crest at the origin, and a greater phase moves it aft. */
  readonly phase: number;
  readonly length: number;
  readonly height: number;
}

/** A parabolic bend of the hull: the middle of from..to is `hog` above the line through the ends. */
export interface Deflection {
  readonly from: number;
  readonly to: number;
  readonly hog: number;
}

/** A point that bears on the ground with a force of `stiffness` times its penetration squared. */
export interface GroundPoint {
  readonly name: string;
  readonly at: Point;
  /** Depth of the undisturbed ground below the water surface. */
  readonly groundDepth: number;
  /** t/m2 */
  readonly stiffness: number;
}

/** How a heeling moment falls off with heel. */
export type HeelVariation = 'constant' | 'cosine' | 'cosine squared';

export type HeelingSource =
  | { readonly kind: 'value'; readonly moment: number; readonly variation: HeelVariation }
  /** Moments at angles from upright, toward the side that the moment pushes. */
  | { readonly kind: 'curve'; readonly moments: readonly Sample[] }
  /** With no variation, the lateral plane is taken afresh at each heel. `toHalfDraft` ends the lever there. */
  | {
      readonly kind: 'wind';
      readonly variation?: HeelVariation;
      readonly bands: boolean;
      readonly toHalfDraft?: boolean;
    }
  /** With no radius, by the IS Code's formula. */
  | { readonly kind: 'turn'; readonly radius?: number; readonly speed: number; readonly variation: HeelVariation };

export interface HeelingMoment {
  readonly source: HeelingSource;
  /** 1 pushes to starboard, -1 to port. */
  readonly side: 1 | -1;
  readonly gust: number;
}

export type Wind =
  /** m/s at 10 m above the water. */
  | { readonly kind: 'speed'; readonly speed: number; readonly drag: number }
  /** t/m2 at heights above the water. */
  | { readonly kind: 'pressure'; readonly pressures: readonly Sample[] };

export type Roll =
  | { readonly kind: 'angle'; readonly angle: number }
  | { readonly kind: 'imo'; readonly period?: number; readonly k?: number; readonly keelArea?: number };

/** Greatest VCG against displacement, at one starting trim or LCG. A null VCG: no VCG met the limits. */
export interface MaxVcgCurve {
  readonly by: 'trim' | 'lcg';
  readonly at: number;
  readonly points: readonly { readonly displacement: number; readonly vcg: number | null }[];
}

export interface Strength {
  /** Allowable sizes along the length. */
  readonly shearLimits?: readonly Sample[];
  readonly hogLimits?: readonly Sample[];
  readonly sagLimits?: readonly Sample[];
  readonly stressLimits?: readonly Sample[];
  /** m3 along the length. */
  readonly modulus?: readonly Sample[];
  /** From the neutral axis to the fibre of `modulus`, and Young's modulus in t/m2: together they give stiffness. */
  readonly fibreDistance?: readonly Sample[];
  readonly youngsModulus?: number;
}

export interface Boom {
  readonly name: string;
  readonly pivot: Point;
  readonly length: number;
  readonly elevation: number;
  /** From straight ahead, positive to starboard. */
  readonly azimuth: number;
  readonly weight: number;
  /** From the pivot along the boom to its own centre of gravity. */
  readonly centreAt: number;
  readonly hookLoad: number;
}

/**
 * Everything that decides a result, in SI. It is an immutable value of plain data: a command makes a new one,
 * so a failed command changes nothing, UNDO is a stack, and workers get a copy.
 */
export interface Condition {
  readonly vessel?: Vessel;
  readonly source?: VesselSource;
  /** The CHANGE commands given since it was read. */
  readonly vesselChanges: readonly string[];
  readonly units: Units;
  readonly title?: string;
  readonly subtitle: readonly string[];
  /** t/m3 */
  readonly waterDensity: number;
  readonly attitude: Attitude;
  readonly axis: number;
  readonly fixedTrim: boolean;
  /** RA turns the heel axis to the weakest direction. */
  readonly freeAxis: boolean;
  readonly perpendiculars?: { readonly forward: number; readonly aft: number };
  readonly waterlineLength?: number;
  /** The line that drafts are measured from, as heights above the baseline. */
  readonly draftLine?: { readonly name: string; readonly heights: readonly Sample[] };
  readonly deflection?: Deflection;
  readonly wave?: Wave;
  readonly lightShip: WeightItem;
  readonly items: readonly WeightItem[];
  /** Items whose names start with a prefix are totalled under its title. */
  readonly categories: readonly { readonly number: number; readonly prefix: string; readonly title: string }[];
  /** Put before the names of items as they are added. */
  readonly itemPrefix: string;
  readonly booms: readonly Boom[];
  /** By tank name. A tank that is not here is intact and empty. */
  readonly tanks: Readonly<Record<string, TankState>>;
  /** The parts chosen by PARTS or TANKS. */
  readonly selection: readonly string[];
  readonly groups: Readonly<Record<string, readonly string[]>>;
  readonly freeSurfaceFloor: number;
  readonly points: readonly CriticalPoint[];
  readonly ground: readonly GroundPoint[];
  readonly angles: readonly number[];
  readonly limits: readonly Limit[];
  readonly limitTitle?: string;
  readonly heelingMoment?: HeelingMoment;
  /** t.m, positive by the stern. */
  readonly trimmingMoment: number;
  readonly wind?: Wind;
  readonly roll?: Roll;
  readonly maxVcg: readonly MaxVcgCurve[];
  readonly strength: Strength;
  readonly drafting: Drafting;
  readonly divisions: readonly Division[];
  readonly damageCases: readonly DamageCase[];
  readonly fleet?: Fleet;
}

/** The other vessels of a multi-body run. The condition that holds it is that of `body`. */
export interface Fleet {
  readonly body: string;
  /** These have no fleet of their own. */
  readonly others: Readonly<Record<string, Condition>>;
  readonly links: readonly Link[];
}

export const EMPTY_CONDITION: Condition = {
  vesselChanges: [],
  units: ENGLISH,
  subtitle: [],
  waterDensity: 1.025,
  attitude: UPRIGHT,
  axis: 0,
  fixedTrim: false,
  freeAxis: false,
  lightShip: pointItem('LIGHT SHIP', { weight: 0, centre: ORIGIN }),
  items: [],
  categories: [],
  itemPrefix: '',
  booms: [],
  tanks: {},
  selection: [],
  groups: {},
  freeSurfaceFloor: 0,
  points: [],
  ground: [],
  angles: Array.from({ length: 13 }, (_, index) => index * 5 * DEGREE),
  limits: [],
  trimmingMoment: 0,
  maxVcg: [],
  strength: {},
  drafting: {},
  divisions: [],
  damageCases: [],
};

/** The condition after a vessel is read: what belongs to the old vessel goes, and general settings stay. */
export function withVessel(condition: Condition, vessel: Vessel, source?: VesselSource): Condition {
  const { title, subtitle, waterDensity, angles, limits, limitTitle, fixedTrim, wind, fleet, drafting } = condition;
  const length = vessel.preferredLength ?? condition.units.length;
  const units = length === condition.units.length ? condition.units : length === 'M' ? METRIC : ENGLISH;
  const kept = { title, subtitle, waterDensity, angles, limits, limitTitle, fixedTrim, wind, fleet, drafting };
  return { ...EMPTY_CONDITION, ...kept, vessel, source, units, points: vessel.points };
}

export function vesselOf({ vessel }: Condition): Vessel {
  if (!vessel) throw new PlimsollError('There is no vessel yet. READ a geometry file first.');
  return vessel;
}

export const presentWaterplane = ({ attitude, axis }: Condition): Waterplane => waterplaneOf(attitude, axis);

export const tankIn = (condition: Condition, part: Part): Tank => tankOf(part, condition.tanks[part.name]);

/** Every tank, in the geometry's order. */
export const tanksOf = cachedBy((condition: Condition): readonly Tank[] =>
  partsOfKind(vesselOf(condition), 'tank').map((part) => tankIn(condition, part)),
);

/** The condition with the state of some tanks changed. */
export function withTanks<Named extends Pick<Tank, 'name' | 'part'>>(
  condition: Condition,
  tanks: readonly Named[],
  change: (tank: Named) => Partial<TankState>,
): Condition {
  const states = { ...condition.tanks };
  for (const tank of tanks)
    states[tank.name] = { ...(states[tank.name] ?? emptyTankState(tank.part)), ...change(tank) };
  return { ...condition, tanks: states };
}

/** The boom itself, then its hook load. */
export function boomItems({ name, pivot, length, elevation, azimuth, weight, centreAt, hookLoad }: Boom): WeightItem[] {
  const along = (reach: number): Point => ({
    l: pivot.l - reach * Math.cos(elevation) * Math.cos(azimuth),
    t: pivot.t + reach * Math.cos(elevation) * Math.sin(azimuth),
    v: pivot.v + reach * Math.sin(elevation),
  });
  // A hanging load acts at the boom's head, however long the fall.
  return [
    pointItem(name, { weight, centre: along(centreAt) }),
    pointItem(`${name} hook load`, { weight: hookLoad, centre: along(length) }),
  ];
}

export const bodyNamed = (condition: Condition, name: string): Condition => condition.fleet?.others[name] ?? condition;

/** The forces, upward positive, that links to other bodies put on this one. */
export function linkForces({ fleet }: Condition): { name: string; at: Point; force: number }[] {
  return (fleet?.links ?? []).flatMap((link) =>
    endForces(link, link.force).flatMap(({ body, at, force }) =>
      body === fleet?.body && force !== 0 ? [{ name: link.name, at, force }] : [],
    ),
  );
}

/** Light ship, the added items, each boom with its load, and what other bodies hang or rest on this one. */
export const fixedItems = (condition: Condition): WeightItem[] => [
  condition.lightShip,
  ...condition.items,
  ...condition.booms.flatMap(boomItems),
  ...linkForces(condition).flatMap(({ name, at, force }) =>
    force < 0 ? [pointItem(name, { weight: -force, centre: at })] : [],
  ),
];

export const fixedMass = (condition: Condition): Mass => totalOf(fixedItems(condition).map(massOf));
