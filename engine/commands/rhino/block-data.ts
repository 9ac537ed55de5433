import { boundsOf, centreOf, point } from '../../geometry/point.js';
import type { Session } from '../../language/session.js';
import { combined, type Transform, transformed } from '../../model/cad-model.js';
import { boxOfGeometry, placedObjects } from '../../model/cad-objects.js';
import type { BlockEdits, Place } from '../../model/drafting.js';
import { PlimsollError } from '../../model/errors.js';
import { didYouMean } from '../../model/names.js';
import { formatNumber } from '../../model/units.js';
import { counted } from '../../model/wording.js';
import { fixedColumn, PLACE_COLUMNS } from './masses-report.js';
import { blockEditsOf, blockKey, blockNameKey, blocksOf, draft, newModelPath, presentModel } from './open-model.js';

export interface BlockRow {
  readonly id: string;
  readonly name: string;
  readonly mass?: number;
  readonly centre?: Place;
  /** Each instance that counts: the id of the outermost object that holds it, and where it stands. */
  readonly instances: readonly { readonly id: string; readonly transform: Transform }[];
  /** It needs data: it is placed, and holds more than other blocks. */
  readonly isMissing: boolean;
}

/** Every block. One inside a block that has data is part of that mass, so it has no instance there. */
export function blockRows(session: Session): BlockRow[] {
  const open = presentModel(session);
  const blocks = blocksOf(session, open);
  const instances = new Map([...open.model.blocks.keys()].map((id): [string, BlockRow['instances'][0][]] => [id, []]));
  for (const {
    object: { id, geometry },
    transform,
    within,
  } of placedObjects(open.model, (block) => !blocks.dataOf(block)))
    if (geometry.kind === 'instance')
      instances
        .get(geometry.block)
        ?.push({ id: within.at(0)?.id ?? id, transform: combined(transform, geometry.transform) });
  return [...instances].map(([id, own]) => {
    const hasOwnGeometry =
      open.model.blocks.get(id)?.objects.some(({ geometry }) => geometry.kind !== 'instance') ?? false;
    return {
      id,
      name: blocks.nameOf(id),
      ...blocks.dataOf(id),
      instances: own,
      isMissing: own.length > 0 && !blocks.dataOf(id) && hasOwnGeometry,
    };
  });
}

function blockNamed(session: Session, name: string): BlockRow {
  const rows = blockRows(session);
  const found =
    rows.find((row) => row.name === name) ?? rows.find((row) => row.name.toUpperCase() === name.toUpperCase());
  if (found) return found;
  throw new PlimsollError(
    `No block is named ${name}.${
      didYouMean(
        name,
        rows.map((row) => row.name),
      ) || ' GBLOCK LIST lists them.'
    }`,
  );
}

function edit(session: Session, change: (edits: BlockEdits) => Partial<BlockEdits>): void {
  const edits = blockEditsOf(session, presentModel(session));
  draft(session, { blocks: { ...edits, ...change(edits) } });
}

export function listBlocks(session: Session, name?: string): void {
  const rows = name === undefined ? blockRows(session) : [blockNamed(session, name)];
  session.table({
    id: 'blocks',
    title: 'BLOCKS',
    columns: [
      ['name', 'Block'],
      ['instances', 'Instances', 'count'],
      fixedColumn('mass', 'Mass of one', 'kg', 1),
      ...PLACE_COLUMNS,
      ['remark', ''],
    ],
    rows: rows.map(({ name: own, instances, mass, centre: [x, y, z] = [], isMissing }) => ({
      name: own,
      instances: instances.length,
      mass,
      x,
      y,
      z,
      remark: isMissing ? 'no data' : '',
    })),
    footer: ["Centres are in each block's own axes."],
  });
  const { centre, instances } = rows[0] ?? {};
  if (name === undefined || !centre) return;
  const { unit } = presentModel(session);
  session.table({
    id: 'block-instances',
    title: `CENTRES OF ${rows[0].name} IN THE MODEL`,
    columns: [['number', 'Instance', 'count'], ...PLACE_COLUMNS],
    rows: instances.map(({ transform }, index) => {
      const [x, y, z] = transformed(
        transform,
        centre.map((value) => value / unit),
      ).map((value) => value * unit);
      return { number: index + 1, x, y, z };
    }),
  });
}

function middleOf(session: Session, id: string): Place {
  const { model, unit } = presentModel(session);
  const corners = placedObjects({ ...model, objects: model.blocks.get(id)?.objects ?? [] }).flatMap(
    ({ object, transform }) =>
      boxOfGeometry(object.geometry)
        .filter(([x]) => Number.isFinite(x))
        .map((corner) => transformed(transform, corner)),
  );
  const { l, t, v } = centreOf(boundsOf(corners.map(([x, y, z]) => point(x, y, z))));
  return [l, t, v].map((value) => value * unit || 0);
}

/** With no mass, it takes the data away. */
export function setBlock(session: Session, name: string, mass?: number, given?: Place): void {
  const { id, centre: before } = blockNamed(session, name);
  const centre = given ?? before ?? middleOf(session, id);
  if (mass !== undefined && !given && !before)
    session.note(
      `Its centre is taken at the middle of the block: ${centre.map((value) => formatNumber(value, 3)).join(', ')} m.`,
    );
  edit(session, ({ data }) => ({
    isSaved: false,
    data: { ...data, [id]: mass === undefined ? null : { mass, centre } },
  }));
}

export function renameBlock(session: Session, name: string, to: string): void {
  const { id } = blockNamed(session, name);
  if (!to.trim()) throw new PlimsollError('A block needs a name.');
  if (blockRows(session).some((row) => row.id !== id && row.name.toUpperCase() === to.toUpperCase()))
    throw new PlimsollError(`There is a block named ${to} already.`);
  edit(session, ({ names }) => ({ isSaved: false, names: { ...names, [id]: to } }));
}

export function selectBlock(session: Session, name: string): void {
  const { id, name: own, instances, isMissing } = blockNamed(session, name);
  edit(session, () => ({ selected: id }));
  session.note(`Selected ${counted(instances.length, 'instance')} of ${own}${isMissing ? ', which has no data' : ''}.`);
}

export function selectNext(session: Session): void {
  const rows = blockRows(session);
  const last = rows.findIndex(({ id }) => id === blockEditsOf(session, presentModel(session)).selected);
  const next = [...rows.slice(last + 1), ...rows].find(({ isMissing }) => isMissing);
  if (next) selectBlock(session, next.name);
  else session.note('Every block in use has its data.');
}

export async function saveBlocks(session: Session, name: string): Promise<void> {
  const [open, path] = [presentModel(session), newModelPath(session, name)];
  const { data, names } = blockEditsOf(session, open);
  const strings = new Map(
    Object.entries(data).map(([id, own]) => [blockKey(id), own ? [own.mass, ...own.centre].join() : 'none']),
  );
  for (const [id, own] of Object.entries(names)) strings.set(blockNameKey(id), own);
  const edits = { original: open.bytes, strings };
  session.host.files.write(path, await session.host.converters.writeRhino(edits, () => session.checkpoint()));
  edit(session, () => ({ isSaved: true }));
  session.note(`Wrote ${session.files.shown(path)}.`);
}
