// What typing in a cell of the Load Editor does to the condition.
import { groundReaction } from '../../analysis/loading.js';
import type { Gauge } from '../../analysis/soundings.js';
import { centreOf } from '../../geometry/point.js';
import { Reader } from '../../language/reader.js';
import { heightAbove } from '../../model/attitude.js';
import {
  type Condition,
  type GroundPoint,
  presentWaterplane,
  tanksOf,
  vesselOf,
  withTanks,
} from '../../model/condition.js';
import { PlimsollError } from '../../model/errors.js';
import { didYouMean } from '../../model/names.js';
import { hullSolid } from '../../model/solids.js';
import { isBreached, substanceNamed, SUBSTANCES, type Tank, type TankState } from '../../model/tanks.js';
import { massOf, pointItem, reshaped, totalOf, type WeightItem } from '../../model/weights.js';
import { presentWeight } from '../../analysis/survey.js';
import { checkedLoad, tankRow } from '../tank-tables.js';
import { headingsOf, listedTanks, type Mode, type TankView } from './load-sheets.js';

/** The ship's weight presses a new ground point this far in, m. */
const USUAL_PENETRATION = 0.02;
const INTACT: Partial<TankState> = { type: 'intact', floodLoad: undefined, deckWater: undefined };

/** Reads the cell as a number in SI; `*+x` and `*-x` change the present one. */
type NumberReader = (present: number) => number;

function newName(text: string, others: readonly { readonly name: string }[]): string {
  if (!text) throw new PlimsollError('It needs a description.');
  if (/["{}\p{Cc}]/u.test(text)) throw new PlimsollError('A description cannot hold quotes or braces.');
  if (others.some(({ name }) => name.toUpperCase() === text.toUpperCase()))
    throw new PlimsollError(`Another item is called "${text}".`);
  return text;
}

function checkedDensity(density: number): number {
  if (density > 0 && density < 25) return density;
  throw new PlimsollError('A specific gravity lies between 0 and 25.');
}

function tankChange(
  condition: Condition,
  tank: Tank,
  key: string,
  text: string,
  read: NumberReader,
): Partial<TankState> {
  if (key === 'contents') {
    const tanks = tanksOf(condition);
    const known = substanceNamed(text) ?? tanks.find(({ contents }) => contents.toUpperCase() === text.toUpperCase());
    if (known) return { contents: known.contents, density: known.density };
    const hint = didYouMean(
      text,
      SUBSTANCES.map(([name]) => name),
    );
    const [, name, density] = /^([^"{}]*?\S)[\s,]+(\d*\.?\d+)$/.exec(text) ?? [];
    if (density) return { contents: name.toUpperCase(), density: checkedDensity(Number(density)) };
    throw new PlimsollError(`"${text}" is not a known substance. Type its specific gravity after it.${hint}`);
  }
  if (key === 'density') return { density: checkedDensity(read(tank.density)) };
  if (/^\*FL/i.test(text)) return { ...INTACT, type: 'flooded' };
  if (tank.type === 'flooded') throw new PlimsollError(`${tank.name} is flooded. *IN makes it intact.`);
  const gauge = key as Gauge;
  const value = read(tankRow(tank, tank.load, presentWaterplane(condition))[gauge]);
  if (gauge === 'load' && !(value >= 0 && value <= 1 + 1e-12)) throw new PlimsollError('A load runs from 0 to 100%.');
  return { load: checkedLoad(condition, tank, gauge, gauge === 'load' ? Math.min(1, value) : value) };
}

function editTank(
  condition: Condition,
  row: number,
  key: string,
  text: string,
  read: NumberReader,
  view: TankView,
): Condition {
  const tanks = listedTanks(condition, view);
  if (/^\*IN/i.test(text) && (key === 'weight' || key === 'load'))
    return withTanks(condition, tanks.filter(isBreached), () => INTACT);
  return withTanks(condition, [tanks[row]], (tank) => tankChange(condition, tank, key, text, read));
}

function changedItem(item: WeightItem, key: string, read: NumberReader): WeightItem {
  const { weight, centre } = massOf(item);
  const full = totalOf(item.segments).weight;
  if (key === 'l' || key === 't' || key === 'v')
    return { ...reshaped(item, { weight: full, centre: { ...centre, [key]: read(centre[key]) } }), load: item.load };
  if (key === 'weight' && !item.locked) return reshaped(item, { weight: read(weight), centre });
  const load = key === 'load' ? read(item.load) : read(weight) / full;
  if (load >= 0 && load <= 1) return { ...item, load };
  throw new PlimsollError(`That is not between nothing and the full weight of ${item.name}.`);
}

function editWeight(condition: Condition, row: number, key: string, text: string, read: NumberReader): Condition {
  const { lightShip, items } = condition;
  if (row === 0) {
    const changed = changedItem(lightShip, key, read);
    if (massOf(changed).weight < 0) throw new PlimsollError('Light ship cannot weigh less than nothing.');
    return { ...condition, lightShip: changed };
  }
  const item = items[row - 1];
  const others = [lightShip, ...items.filter((each) => each !== item)];
  return {
    ...condition,
    items: items.with(
      row - 1,
      key === 'name' ? { ...item, name: newName(text, others) } : changedItem(item, key, read),
    ),
  };
}

function editGround(condition: Condition, row: number, key: string, text: string, read: NumberReader): Condition {
  const { ground } = condition;
  const point = ground[row];
  const waterplane = presentWaterplane(condition);
  const carrying = (moved: GroundPoint, reaction: number): GroundPoint => {
    if (reaction < 0) throw new PlimsollError('Ground can only push: a reaction cannot be negative.');
    return { ...moved, groundDepth: -heightAbove(waterplane, moved.at) - Math.sqrt(reaction / point.stiffness) };
  };
  const changed = (): GroundPoint => {
    if (key === 'name') return { ...point, name: newName(text, ground.toSpliced(row, 1)) };
    if (key === 'depth') return { ...point, groundDepth: read(point.groundDepth) };
    if (key === 'reaction') return carrying(point, read(groundReaction(point, waterplane)));
    const axis = key as 'l' | 't' | 'v';
    return { ...point, at: { ...point.at, [axis]: read(point.at[axis]) } };
  };
  return { ...condition, ground: ground.with(row, changed()) };
}

export function withCell(
  condition: Condition,
  mode: Mode,
  view: TankView,
  row: number,
  column: number,
  typed: string,
): Condition {
  const [key, label, quantity] = headingsOf(mode, view.ullage)[column];
  const text = typed.trim();
  const read: NumberReader = (present) =>
    new Reader([{ kind: 'word', text }], label, condition.units).number('this cell', quantity, present);
  if (quantity && !text) throw new PlimsollError(`${label} needs a number.`);
  return { Tank: editTank, Weight: editWeight, 'Ground Point': editGround }[mode](
    condition,
    row,
    key,
    text,
    read,
    view,
  );
}

/** With one more item, which weighs nothing, or one more ground point, which just touches. */
export function withNewRow(condition: Condition, mode: Mode): Condition {
  const { items, ground } = condition;
  const { bounds } = hullSolid(vesselOf(condition));
  const unused = (stem: string, number = 1): string =>
    [...items, ...ground].some(({ name }) => name === `${stem} ${number}`)
      ? unused(stem, number + 1)
      : `${stem} ${number}`;
  if (mode === 'Weight')
    return { ...condition, items: [...items, pointItem(unused('Item'), { weight: 0, centre: { l: 0, t: 0, v: 0 } })] };
  const at = { ...centreOf(bounds), v: bounds.min.v };
  const stiffness = Math.max(1, presentWeight(condition).weight) / USUAL_PENETRATION ** 2;
  const groundDepth = -heightAbove(presentWaterplane(condition), at);
  return { ...condition, ground: [...ground, { name: unused('Ground'), at, stiffness, groundDepth }] };
}

export const withoutRow = (condition: Condition, mode: Mode, row: number): Condition =>
  mode === 'Weight'
    ? { ...condition, items: condition.items.toSpliced(row - 1, 1) }
    : { ...condition, ground: condition.ground.toSpliced(row, 1) };
