import type { Material } from '../../analysis/masses/materials.js';
import { baseName } from '../../language/project-files.js';
import type { Session } from '../../language/session.js';
import { stepped } from '../../model/beams.js';
import { untransformed } from '../../model/cad-model.js';
import { formatNumber } from '../../model/units.js';
import { openPanel } from '../window/panels.js';
import type { SceneBody, SceneMark } from '../window/vessel-scene.js';
import { blockRows } from './block-data.js';
import { billOf, type Group, groupsOf, type HullSection, omissionRows, propertiesOf } from './masses-report.js';
import { AXIS_COLOURS, rods, sceneOfModel, viewBody, viewPoint } from './model-scene.js';
import { blockEditsOf, presentModel, runForPanel } from './open-model.js';
import { modelSchedule, patternsFor, sectionsOf, weighingOf } from './weigh.js';

/** Every `ids` holds names of bodies in the view. */
export interface MassesView {
  readonly file: string;
  /** It changes with the model; the `bodies` action then gives that. */
  readonly hash: string;
  readonly total: ReturnType<typeof propertiesOf>;
  readonly groups: readonly Group[];
  readonly materials: readonly Material[];
  readonly sections: readonly (Omit<HullSection, 'items' | 'unweighed'> & { readonly ids: readonly string[] })[];
  readonly omissions: ReturnType<typeof omissionRows>;
  readonly blocks: readonly {
    readonly name: string;
    readonly mass?: number;
    readonly centre?: readonly number[];
    readonly isMissing: boolean;
    readonly count: number;
    readonly ids: readonly string[];
  }[];
  readonly selectedBlock?: string;
  readonly hasUnsavedBlocks: boolean;
  readonly cuts: readonly number[];
  readonly axis: number;
  /** The axes at the centre of gravity, and the outlines of the cuts. */
  readonly extras: readonly SceneBody[];
  readonly marks: readonly SceneMark[];
  readonly hasVessel: boolean;
}

function viewOf(session: Session): MassesView {
  const [open, weighing] = [presentModel(session), weighingOf(session)];
  const schedule = modelSchedule(session, open, (weighing.patterns ??= patternsFor(session, open.path)));
  const { size, isByLayer } = sceneOfModel(open);
  const layers = new Map(isByLayer ? open.model.objects.map(({ id, layer }) => [id, `layer ${layer}`]) : []);
  const named = (ids: readonly string[]): string[] => [...new Set(ids.map((id) => layers.get(id) ?? id))];
  const [total, blocks, edits] = [propertiesOf(schedule.items), blockRows(session), blockEditsOf(session, open)];
  const centre = [total.x, total.y, total.z];
  const axis = weighing.axis ?? Number((size / 5).toPrecision(1));
  const ends = total.mass
    ? [0, 1, 2].map((own) =>
        stepped(
          centre,
          [0, 1, 2].map((each) => Number(each === own)),
          axis,
        ),
      )
    : [];
  const sections = sectionsOf(session, schedule, weighing.cuts);
  return {
    ...{
      file: baseName(open.path),
      hash: `${open.hash} ${open.unit}`,
      total,
      axis,
      cuts: weighing.cuts,
      materials: billOf(schedule),
    },
    groups: groupsOf(schedule.items).map((group) => ({ ...group, ids: named(group.ids) })),
    sections: sections.map(({ items, unweighed: _unweighed, ...row }) => ({
      ...row,
      ids: named(items.map(({ id }) => id)),
    })),
    omissions: omissionRows(schedule.omissions).map((row) => ({ ...row, ids: named(row.ids) })),
    blocks: blocks.map(({ name, mass, centre: own, isMissing, instances }) => ({
      name,
      mass,
      centre: own,
      isMissing,
      count: instances.length,
      ids: named(instances.map(({ id }) => id)),
    })),
    selectedBlock: blocks.find(({ id }) => id === edits.selected)?.name,
    hasUnsavedBlocks: Object.keys({ ...edits.data, ...edits.names }).length > 0 && !edits.isSaved,
    extras: ends.map((end, own) =>
      viewBody(`axis ${own}`, 'solid', rods([centre, end], size / 400), AXIS_COLOURS[own]),
    ),
    marks: [
      ...(total.mass ? [{ at: viewPoint(centre), text: 'G' }] : []),
      ...ends.map((end, own) => ({ at: viewPoint(end), text: 'xyz'[own], colour: AXIS_COLOURS[own] })),
      ...sections.filter(({ mass }) => mass).map(({ name, x, y, z }) => ({ at: viewPoint([x, y, z]), text: name })),
    ],
    hasVessel: session.condition.vessel !== undefined,
  };
}

/** What a picked body is, in a line. */
function describe(session: Session, name: string): string {
  const open = presentModel(session);
  const { items, omissions } = modelSchedule(
    session,
    open,
    weighingOf(session).patterns ?? patternsFor(session, open.path),
  );
  const objects = open.model.objects.filter(({ id, layer }) => id === name || `layer ${layer}` === name);
  const ids = new Set(objects.map(({ id }) => id));
  const { mass, x, y, z } = propertiesOf(items.filter(({ id }) => ids.has(id)));
  const reason = omissions.find(({ id }) => ids.has(id))?.reason;
  const title = [objects.length === 1 && objects[0].name, open.model.layers[objects.at(0)?.layer ?? -1]?.path];
  return [
    ...title,
    mass && `${mass.toFixed(1)} kg at ${[x, y, z].map((value) => formatNumber(value, 3)).join(', ')} m`,
    reason,
  ]
    .filter(Boolean)
    .join(' · ');
}

/** A place picked in the view, in the axes of the nearest instance of a block. */
function inBlock(session: Session, block: string, [l, t, v]: readonly number[]): number[] {
  const { unit } = presentModel(session);
  const places =
    blockRows(session)
      .find(({ name }) => name === block)
      ?.instances.map(({ transform }) => untransformed(transform, [-l / unit, -t / unit, v / unit])) ?? [];
  return (places.sort((a, b) => Math.hypot(...a) - Math.hypot(...b)).at(0) ?? [0, 0, 0]).map((value) =>
    Number((value * unit).toFixed(3)),
  );
}

export function showMasses(session: Session): Promise<void> {
  return openPanel(session, {
    kind: 'masses',
    title: 'Weight schedule',
    live: true,
    data: () => viewOf(session),
    actions: {
      bodies: () => sceneOfModel(presentModel(session)).bodies,
      command: (text) => runForPanel(session, text),
      describe: (name) => describe(session, name),
      inBlock: (block, ...place) => inBlock(session, block, place.map(Number)),
      setAxis: (text) => void (weighingOf(session).axis = Number(text) > 0 ? Number(text) : undefined),
    },
  });
}
