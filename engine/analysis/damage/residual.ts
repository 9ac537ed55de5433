import type { Attitude } from '../../model/attitude.js';
import { type Condition, vesselOf, withTanks } from '../../model/condition.js';
import { SolveError, type SolveFailure } from '../../model/errors.js';
import { isBreached, type TankState } from '../../model/tanks.js';
import { DEGREE } from '../../model/units.js';
import { ArmCurve, type ArmPoint } from '../arm-curve.js';
import { findEquilibrium } from '../equilibrium.js';
import type { Floating } from '../floating.js';
import type { Flotation } from '../flotation.js';
import { countingPoints, lowestPoint } from '../openings.js';
import { flotationOf } from '../stability.js';
import { partNamed } from './zones.js';

/** What is left of a flooded ship's stability. Angles are in radians. */
export interface Residual {
  /** With this, the numbers below are all zero. */
  readonly failure?: SolveFailure;
  readonly attitude?: Attitude;
  /** The size of the heel at equilibrium. */
  readonly heel: number;
  readonly range: number;
  readonly maxArm: number;
  /** The number of the opening that ends the range, if one does. */
  readonly rangeOpening?: number;
  /** The number of an opening, weathertight or not, that is under water at equilibrium. */
  readonly immersedOpening?: number;
}

/** A curve may stop early once it has shown this much. */
export type Enough = Pick<Residual, 'range' | 'maxArm'>;

const QUARTER_TURN = Math.PI / 2;
/** An arm this small, in metres, is rounding. */
const NO_ARM = 1e-8;

export function withTankStates(
  condition: Condition,
  names: readonly string[],
  change: (name: string) => Partial<TankState>,
): Condition {
  const tanks = names.map((name) => ({ name, part: partNamed(vesselOf(condition))(name) }));
  return withTanks(condition, tanks, ({ name }) => change(name));
}

const PLAIN = { frozenAt: undefined, floodLoad: undefined, deckWater: undefined };

export const withFlooded = (condition: Condition, names: readonly string[]): Condition =>
  withTankStates(condition, names, () => ({ ...PLAIN, type: 'flooded' }));

export const madeIntact = (condition: Condition): Condition =>
  withTankStates(
    condition,
    Object.keys(condition.tanks).filter((name) => isBreached(condition.tanks[name])),
    () => ({ ...PLAIN, type: 'intact' }),
  );

/** The stage at which each of some spaces holds a share of the water that it has in a flooded equilibrium. */
export function partlyFlooded(
  flooded: Condition,
  attitude: Attitude,
  names: readonly string[],
  share: number,
): Condition {
  const { loading } = flotationOf(flooded);
  const contents = loading.contentsAt(loading.waterplaneAt(attitude));
  return withTankStates(flooded, names, (name) => {
    const found = contents.find(({ tank }) => tank.name === name);
    const volume = found?.layers[0]?.body.volume ?? 0;
    return { type: 'flooding', floodLoad: found && volume > 0 ? (share * volume) / found.tank.capacity : 0 };
  });
}

function rangeFrom(flotation: Flotation, afloat: Floating, side: 1 | -1, enough?: Enough): Residual {
  const { condition, sea } = flotation.loading;
  const { attitude, waterplane } = afloat;
  const found = { attitude, heel: Math.abs(attitude.heel), range: 0, maxArm: 0 };
  const lowest = lowestPoint(countingPoints(condition, 'flood', 'tight'), sea, waterplane);
  const immersedOpening = lowest.height < 0 ? lowest.point?.number : undefined;
  const curve = new ArmCurve(flotation, attitude, found.heel < 1e-6 ? side : attitude.heel < 0 ? -1 : 1);
  const openings = countingPoints(condition, 'flood');
  const opening = ({ floating }: ArmPoint) => lowestPoint(openings, sea, floating.waterplane);
  let [last, greatest] = [curve.at(curve.start), 0];
  try {
    for (const point of curve.walk(curve.start, QUARTER_TURN, 'absolute')) {
      const ends = [({ arm }: ArmPoint) => arm.absolute + NO_ARM, (each: ArmPoint) => opening(each).height].map(
        (valueOf) =>
          valueOf(point) > 0 || (point === last && valueOf(point) > -1e-6)
            ? Infinity
            : (curve.firstZero(valueOf, last.angle, point.angle) ?? point.angle),
      );
      const end = Math.min(...ends);
      last = end < Infinity ? curve.at(end) : point;
      greatest = Math.max(greatest, last.arm.absolute);
      if (end < Infinity) {
        const rangeOpening = ends[1] < ends[0] ? opening(last).point?.number : undefined;
        return { ...found, range: end - curve.start, maxArm: greatest, rangeOpening, immersedOpening };
      }
      if (enough && last.angle - curve.start >= enough.range && greatest >= enough.maxArm) break;
    }
  } catch (error) {
    // A ship that goes down as it heels has shown no more range than this; one that merely was not solved has shown none.
    if (!(error instanceof SolveError) || error.failure === 'unconverged') throw error;
  }
  return { ...found, range: last.angle - curve.start, maxArm: greatest, immersedOpening };
}

/** Floats a flooded ship with free trim, and follows its arms to the low side; with no list, to `side`. */
function residualOf(condition: Condition, side: 1 | -1, enough?: Enough): Residual {
  try {
    const flotation = flotationOf(condition, 'shift', true);
    const afloat = findEquilibrium(flotation, condition.attitude, undefined, { side, reach: QUARTER_TURN });
    if (Math.abs(afloat.attitude.heel) >= QUARTER_TURN) throw new SolveError('capsizes', 'The ship capsizes.');
    return rangeFrom(flotation, afloat, side, enough);
  } catch (error) {
    if (!(error instanceof SolveError)) throw error;
    return { failure: error.failure, heel: 0, range: 0, maxArm: 0 };
  }
}

/** One set of spaces to flood. */
export interface Flooding {
  readonly breached: readonly string[];
  /** Spaces that flood afterwards, by equalisation. */
  readonly later: readonly string[];
  readonly side: 1 | -1;
  /** Whether to judge the ship before equalisation, and at how many stages of filling. */
  readonly checksBefore: boolean;
  readonly stages: number;
}

export interface FloodingOutcome {
  readonly final: Residual;
  /** The stages of filling, then the one before equalisation. */
  readonly intermediate: readonly Residual[];
}

/** SOLAS II-1/7-2.2 gives no more credit than this to an intermediate stage. */
const ENOUGH_AT_A_STAGE: Enough = { range: 7 * DEGREE, maxArm: 0.05 };

export function floodingOutcome(
  intact: Condition,
  { breached, later, side, checksBefore, stages }: Flooding,
): FloodingOutcome {
  const final = residualOf(withFlooded(intact, [...breached, ...later]), side);
  if (final.failure || !checksBefore) return { final, intermediate: [] };
  const unequalised = withFlooded(intact, breached);
  const before = later.length > 0 ? [residualOf(unequalised, side, ENOUGH_AT_A_STAGE)] : [];
  const { attitude } = before[0] ?? final;
  const filling = Array.from({ length: attitude ? stages : 0 }, (_, stage) =>
    residualOf(
      partlyFlooded(unequalised, attitude ?? intact.attitude, breached, (stage + 1) / (stages + 1)),
      side,
      ENOUGH_AT_A_STAGE,
    ),
  );
  return { final, intermediate: [...filling, ...before] };
}
