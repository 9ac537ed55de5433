// The Load Editor's three tables.
import { contentsAt } from '../../analysis/liquid.js';
import { groundReaction, penetration } from '../../analysis/loading.js';
import { soundingAt, ullageAt } from '../../analysis/soundings.js';
import { cachedBy } from '../../model/cache.js';
import { type Condition, fixedItems, presentWaterplane, tanksOf } from '../../model/condition.js';
import { isBreached, type Tank } from '../../model/tanks.js';
import { formatQuantity, fromSI, measureOf, type Quantity, type Units } from '../../model/units.js';
import { massOf, totalOf } from '../../model/weights.js';
import { measured } from '../measurements.js';
import { colourOf, FLOOD_COLOUR } from './condition-drawing.js';

export type Mode = 'Tank' | 'Weight' | 'Ground Point';

/** What the Tank mode shows. */
export interface TankView {
  ullage: boolean;
  /** Names; all unless given. */
  readonly listed?: readonly string[];
}

export const listedTanks = (condition: Condition, { listed }: TankView): readonly Tank[] =>
  tanksOf(condition).filter(({ name }) => listed?.includes(name) ?? true);

type Heading = readonly [key: string, label: string, quantity?: Quantity];

export interface SheetRow {
  /** As shown, and as plain numbers with all their digits. */
  readonly cells: readonly string[];
  readonly values: readonly string[];
  /** The columns that cannot be edited. */
  readonly locked: readonly number[];
  readonly deletable?: boolean;
  readonly note?: string;
  /** For the gauge behind its load. */
  readonly fill?: { readonly share: number; readonly colour: string };
  readonly isBreached?: boolean;
}

export interface Sheet {
  readonly mode: Mode;
  readonly columns: readonly {
    readonly key: string;
    readonly label: string;
    readonly unit: string;
    readonly numeric: boolean;
  }[];
  readonly rows: readonly SheetRow[];
  readonly total: readonly string[];
}

export const headingsOf = (mode: Mode, ullage: boolean): readonly Heading[] =>
  ({
    Tank: [
      ['name', 'Tank'],
      ['contents', 'Contents'],
      ['density', 'SpGr', 'number'],
      ['weight', 'Load', 'weight'],
      ['load', 'Load%', 'percent'],
      ['volume', 'Volume', 'liquidVolume'],
      ullage ? ['ullage', 'Ullage', 'length'] : ['sounding', 'Sounding', 'length'],
    ] satisfies Heading[],
    Weight: [
      ['name', 'Description'],
      ['weight', 'Weight', 'weight'],
      ['load', 'Load%', 'percent'],
      ['l', 'LCG', 'longitudinal'],
      ['t', 'TCG', 'transverse'],
      ['v', 'VCG', 'length'],
    ] satisfies Heading[],
    'Ground Point': [
      ['name', 'Description'],
      ['reaction', 'Reaction', 'weight'],
      ['l', 'LCR', 'longitudinal'],
      ['t', 'TCR', 'transverse'],
      ['v', 'VCR', 'length'],
      ['depth', 'Water depth', 'length'],
      ['penetration', 'Penetration', 'draft'],
    ] satisfies Heading[],
  })[mode];

type Values = Readonly<Record<string, unknown>>;
type RowValues = Omit<SheetRow, 'cells' | 'values' | 'locked'> & {
  readonly of: Values;
  readonly locked: readonly string[];
};

function tankEntries(condition: Condition, view: TankView): RowValues[] {
  const { normal } = presentWaterplane(condition);
  // The liquids have been found already, for the drawing.
  const found = new Map(measured(condition).contents.map(({ tank, layers }) => [tank.name, layers]));
  return listedTanks(condition, view).map((tank) => {
    const { name, type, part, capacity } = tank;
    const layer = found.get(name)?.[0];
    // A flooded tank has no load of its own, and shows the sea that is in it.
    const { contents, density, load } =
      type === 'flooded'
        ? { contents: 'SEA', density: condition.waterDensity, load: (layer?.body.volume ?? 0) / capacity }
        : tank;
    const { weight, plane } = (type === 'intact' && layer) || contentsAt({ ...tank, density }, load, normal);
    const level = (view.ullage ? ullageAt : soundingAt)(tank, normal, plane.depth);
    const isOpen = isBreached(tank);
    return {
      of: {
        name,
        contents,
        density,
        weight,
        load,
        volume: load * capacity,
        [view.ullage ? 'ullage' : 'sounding']: level,
      },
      locked: type === 'flooded' ? ['name', 'contents', 'density'] : ['name'],
      note: type === 'intact' ? part.description : type.toUpperCase(),
      fill: { share: isOpen && type !== 'flooded' ? 1 : load, colour: isOpen ? FLOOD_COLOUR : colourOf(contents) },
      isBreached: isOpen,
    };
  });
}

function weightEntries(condition: Condition): RowValues[] {
  return fixedItems(condition).map((item) => {
    const { weight, centre } = massOf(item);
    const isAdded = condition.items.includes(item);
    const isBoom = !isAdded && item !== condition.lightShip;
    const held = item.locked ? ['l', 't', ...(item.locked === 'position' ? ['v'] : [])] : [];
    return {
      of: { ...centre, name: item.name, weight, load: isAdded ? item.load : undefined },
      locked: isBoom ? ['name', 'weight', 'load', 'l', 't', 'v'] : isAdded ? held : ['name', 'load'],
      deletable: isAdded && !item.locked,
      note: isBoom ? 'boom' : item.segments.some(({ spread }) => spread) ? 'distributed' : undefined,
    };
  });
}

function groundEntries(condition: Condition): RowValues[] {
  const waterplane = presentWaterplane(condition);
  return condition.ground.map((point) => ({
    of: {
      ...point.at,
      name: point.name,
      reaction: groundReaction(point, waterplane),
      depth: point.groundDepth,
      penetration: penetration(point, waterplane),
    },
    locked: ['penetration'],
    deletable: true,
  }));
}

function totalValues(mode: Mode, condition: Condition, entries: readonly RowValues[]): Values {
  const counted = entries.filter((entry) => !entry.isBreached);
  const sum = (key: string): number => counted.reduce((total, { of }) => total + Number(of[key]), 0);
  if (mode === 'Tank') return { weight: sum('weight'), volume: sum('volume') };
  if (mode === 'Ground Point') return { reaction: sum('reaction') };
  const { weight, centre } = totalOf(fixedItems(condition).map(massOf));
  return { weight, ...centre };
}

function textOf(value: unknown, quantity: Quantity | undefined, units: Units, isPlain: boolean): string {
  if (typeof value !== 'number' || !quantity || !Number.isFinite(value)) return typeof value === 'string' ? value : '';
  return isPlain ? String(Number(fromSI(value, quantity, units).toFixed(6))) : formatQuantity(value, quantity, units);
}

function newSheet(mode: Mode, condition: Condition, view: TankView): Sheet {
  const { units } = condition;
  const headings = headingsOf(mode, view.ullage);
  const entries = { Tank: tankEntries, Weight: weightEntries, 'Ground Point': groundEntries }[mode](condition, view);
  const texts = (values: Values, isPlain = false): string[] =>
    headings.map(([key, , quantity]) => textOf(values[key], quantity, units, isPlain));
  return {
    mode,
    columns: headings.map(([key, label, quantity]) => ({
      key,
      label,
      unit: quantity && quantity !== 'percent' ? measureOf(quantity, units).unit : '',
      numeric: quantity !== undefined,
    })),
    rows: entries.map(({ of, locked, ...row }) => ({
      ...row,
      cells: texts(of),
      values: texts(of, true),
      locked: headings.flatMap(([key], at) => (locked.includes(key) ? at : [])),
    })),
    total: texts({ name: 'Total', ...totalValues(mode, condition, entries) }),
  };
}

const sheetsOf = cachedBy((_condition: Condition) => new Map<string, Sheet>());

/** An edit reads the sheet that was last shown, so that is kept. */
export function sheetOf(mode: Mode, condition: Condition, view: TankView): Sheet {
  const [known, key] = [sheetsOf(condition), JSON.stringify([mode, view])];
  const sheet = known.get(key) ?? newSheet(mode, condition, view);
  known.set(key, sheet);
  return sheet;
}
