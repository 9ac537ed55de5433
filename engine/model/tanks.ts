import { mirrored, plus, type Point } from '../geometry/point.js';
import { CompoundSolid, type Solid, wholeOf } from '../geometry/solid.js';
import type { Attitude } from './attitude.js';
import { cachedBy } from './cache.js';
import { PlimsollError } from './errors.js';
import { mouldedSolid, partSolid } from './solids.js';
import type { CalibrationRow, Part } from './vessel.js';

/** docs/methods.md says how each behaves. `flooding` is an intermediate stage on the way to `flooded`. */
export type TankType =
  'intact' | 'frozen' | 'spilling' | 'calibrated' | 'flooded' | 'flooding' | 'damaged' | 'bubble' | 'deck';

/** Whether the sea can get in. */
export const isBreached = ({ type }: TankState): boolean =>
  ['flooded', 'flooding', 'damaged', 'bubble', 'deck'].includes(type);

/** The free surface moment that stands for a slack tank's true one where moments are totalled. */
export type FormalMoment =
  | { readonly kind: 'maximum' }
  | { readonly kind: 'load'; readonly load: number }
  | { readonly kind: 'value'; readonly moment: number };

/** What a condition says about one tank. */
export interface TankState {
  readonly type: TankType;
  /** Share of the capacity, 0 to 1. */
  readonly load: number;
  readonly contents: string;
  /** t/m3 */
  readonly density: number;
  readonly reference: Point;
  /** Replaces the effectiveness of every component. */
  readonly permeability?: number;
  /** The heel and trim at which a frozen tank's surface was level. */
  readonly frozenAt?: Pick<Attitude, 'heel' | 'trim'>;
  readonly formalMoment?: FormalMoment;
  /** The share of its capacity that a flooding tank has taken in so far. */
  readonly floodLoad?: number;
  /** Height of the water on a deck above the sea, or above the reference point while that is dry. */
  readonly deckWater?: number;
}

/** A tank's geometry and state together. */
export interface Tank extends TankState {
  readonly name: string;
  readonly part: Part;
  /** With its permeability. */
  readonly solid: Solid;
  /** m3 */
  readonly capacity: number;
  /** In ship axes and with its permeability; only for a calibrated tank that has one. */
  readonly calibration?: readonly CalibrationRow[];
}

const partCapacity = cachedBy((part: Part): number => wholeOf(partSolid(part)).volume);

/** m3, at a permeability of 1. */
export const mouldedVolume = cachedBy((part: Part): number => wholeOf(mouldedSolid(part)).volume);

export const emptyTankState = (part: Part): TankState => ({
  type: 'intact',
  load: 0,
  contents: part.fluid,
  density: part.density,
  reference: part.reference,
});

function calibrationOf({ name, components }: Part, permeability?: number): CalibrationRow[] | undefined {
  const tables = components.map(({ shape }) => (shape.kind === 'sections' ? shape.calibration : undefined));
  if (!tables.some((table) => table?.length)) return undefined;
  if (components.length > 1)
    throw new PlimsollError(`${name} has several components, so no one table calibrates it. Make it INTACT.`);
  const [{ side, shift, effectiveness }] = components;
  const factor = permeability ?? effectiveness;
  return tables[0]?.map((row) => ({
    ...row,
    height: row.height + shift.v,
    volume: row.volume * factor,
    area: row.area * factor,
    centre: plus(side < 0 ? mirrored(row.centre) : row.centre, shift),
  }));
}

function newTank(part: Part, state: TankState): Tank {
  const { permeability } = state;
  const table = state.type === 'calibrated' ? calibrationOf(part, permeability) : undefined;
  const tank = { ...state, name: part.name, part, calibration: table };
  const tabulated = table?.[table.length - 1].volume;
  if (permeability === undefined) return { ...tank, solid: partSolid(part), capacity: tabulated ?? partCapacity(part) };
  const solid = new CompoundSolid([{ solid: mouldedSolid(part), factor: permeability }]);
  return { ...tank, solid, capacity: tabulated ?? mouldedVolume(part) * permeability };
}

const emptyStateOf = cachedBy(emptyTankState);
const tanksIn = cachedBy((part: Part) => cachedBy((state: TankState) => newTank(part, state)));

/** A tank that a change of condition has left alone stays the same object. */
export const tankOf = (part: Part, state: TankState = emptyStateOf(part)): Tank => tanksIn(part)(state);

/** Known substances: name, density in t/m3, and short names. */
export const SUBSTANCES: readonly (readonly [name: string, density: number, ...short: string[]])[] = [
  ['SALT WATER', 1.025, 'SW', 'SALT', 'SEA', 'SEA WATER', 'BALLAST'],
  ['FRESH WATER', 1, 'FW', 'FRESH'],
  ['FUEL OIL', 0.87, 'FO', 'FUEL'],
  ['DIESEL OIL', 0.87, 'DO', 'DIESEL'],
  ['LUBE OIL', 0.924, 'LO', 'LUBE'],
  ['GASOLINE', 0.74, 'GAS'],
];

export function substanceNamed(name: string): { contents: string; density: number } | undefined {
  const found = SUBSTANCES.find((names) => names.includes(name.toUpperCase()));
  return found && { contents: found[0], density: found[1] };
}
