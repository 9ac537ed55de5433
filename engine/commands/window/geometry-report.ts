import { centreOf } from '../../geometry/point.js';
import type { Section } from '../../geometry/section.js';
import { wholeOf } from '../../geometry/solid.js';
import { type Condition, vesselOf } from '../../model/condition.js';
import { componentSections, hullSolid, partSolid } from '../../model/solids.js';
import { type Component, hullComponents, type Part, partsOfKind, type Vessel } from '../../model/vessel.js';
import type { Block, DrawingBlock, TableBlock, View, XY } from '../../report/blocks.js';
import { type ColumnSpec, particularsIn, tableIn } from '../../report/table.js';
import { arrangementFigures, shellFigures, tankFigure } from './condition-drawing.js';
import { below, planOf, profileOf } from './outlines.js';

const MOST_DRAWN_SECTIONS = 31;
const POINTS_ACROSS = 4;

function someOf(sections: readonly Section[]): Section[] {
  const step = Math.ceil(sections.length / MOST_DRAWN_SECTIONS);
  return sections.filter((_, at) => at % step === 0 || at === sections.length - 1);
}

/** The fore body to the right of the centreline and the aft body to the left, as is the custom. */
function bodyPlan(vessel: Vessel): View {
  const middle = centreOf(hullSolid(vessel).bounds).l;
  const paths = hullComponents(vessel)
    .flatMap((component) => someOf(componentSections(component)))
    .flatMap(({ l, points }) => below([points.map(({ t, v }): XY => [t, v])], ([t]) => (l < middle ? -t : t)))
    .map((outline) => [...outline, outline[0]]);
  return {
    title: 'Body plan: aft body left, fore body right',
    figures: [{ role: 'tank', closed: false, paths }],
    labels: [],
  };
}

export function geometryDrawing(vessel: Vessel): DrawingBlock {
  const tanks = partsOfKind(vessel, 'tank');
  const labels = tanks.map((part) => {
    const { l, t } = centreOf(partSolid(part).bounds);
    return { at: [-l, -t] as const, text: part.name };
  });
  const views = [
    { title: 'Profile', figures: arrangementFigures(vessel, profileOf), labels: [] },
    { title: 'Plan', figures: [...shellFigures(vessel, planOf).reverse(), tankFigure(vessel, planOf)], labels },
    bodyPlan(vessel),
  ];
  return { kind: 'drawing', id: 'geometry', title: 'GENERAL ARRANGEMENT', views };
}

function dimensionsTable({ units, perpendiculars }: Condition, vessel: Vessel): TableBlock {
  const hull = hullSolid(vessel);
  const { min, max } = hull.bounds;
  const tanks = partsOfKind(vessel, 'tank');
  return particularsIn(units, 'dimensions', 'MAIN DIMENSIONS', [
    ['length', 'Length overall', max.l - min.l, 'length'],
    ...(perpendiculars
      ? [['lbp', 'Length between perpendiculars', perpendiculars.aft - perpendiculars.forward, 'length'] as const]
      : []),
    ['breadth', 'Breadth overall', max.t - min.t, 'length'],
    ['height', 'Height of the hull', max.v - min.v, 'length'],
    ['volume', 'Volume of the hull', wholeOf(hull).volume, 'volume'],
    ['tanks', 'Number of tanks', tanks.length, 'count'],
    [
      'capacity',
      'Capacity of the tanks',
      tanks.reduce((sum, part) => sum + wholeOf(partSolid(part)).volume, 0),
      'volume',
    ],
  ]);
}

function partsTable({ units }: Condition, parts: readonly Part[]): TableBlock {
  return tableIn(units, {
    id: 'geometry-parts',
    title: 'PARTS',
    columns: [
      ['name', 'Part'],
      ['description', 'Description'],
      ['from', 'Fwd end', 'longitudinal', { decimals: 2 }],
      ['to', 'Aft end', 'longitudinal', { decimals: 2 }],
      ['volume', 'Volume', 'volume'],
      ['l', 'LCG', 'longitudinal'],
      ['t', 'TCG', 'transverse'],
      ['v', 'VCG', 'length'],
    ],
    rows: parts.map((part) => {
      const { volume, centre } = wholeOf(partSolid(part));
      const { min, max } = partSolid(part).bounds;
      return { name: part.name, description: part.description, from: min.l, to: max.l, volume, ...centre };
    }),
    footer: ['Volumes include permeability.'],
  });
}

function offsetsTable({ units }: Condition, part: Part, component: Component): TableBlock {
  const { shape, side, shift } = component;
  const sections = shape.kind === 'sections' ? shape.sections : [];
  const pairs = Array.from({ length: POINTS_ACROSS }, (_, at): ColumnSpec[] => [
    [`t${at + 1}`, 'Trans', 'length'],
    [`v${at + 1}`, 'Vert', 'length'],
  ]);
  const rows = sections.flatMap(({ l, points }) =>
    Array.from({ length: Math.ceil(points.length / POINTS_ACROSS) }, (_, line) => {
      const cells = points
        .slice(line * POINTS_ACROSS, (line + 1) * POINTS_ACROSS)
        .flatMap(({ t, v }, at): [string, number][] => [
          [`t${at + 1}`, (side || 1) * t + shift.t],
          [`v${at + 1}`, v + shift.v],
        ]);
      return { l: line === 0 ? l + shift.l : undefined, ...Object.fromEntries(cells) };
    }),
  );
  return tableIn(units, {
    id: 'offsets',
    title: `OFFSETS: ${part.name}\\${component.name}`,
    columns: [['l', 'Location', 'longitudinal'], ...pairs.flat()],
    rows,
    footer: [side === 0 ? 'The other side is the mirror image.' : 'Starboard is positive.'],
  });
}

/** Dimensions, drawings and parts, then the offsets of `detailed`. A mesh has none. */
export function geometryReport(condition: Condition, detailed: readonly Part[]): Block[] {
  const vessel = vesselOf(condition);
  const offsets = detailed.flatMap((part) =>
    part.components
      .filter(({ shape }) => shape.kind === 'sections')
      .map((component) => offsetsTable(condition, part, component)),
  );
  return [
    dimensionsTable(condition, vessel),
    partsTable(condition, vessel.parts),
    { kind: 'page' },
    geometryDrawing(vessel),
    ...offsets,
  ];
}
