import { transformedMesh } from '../../model/cad-model.js';
import { csvText } from '../../formats/cells.js';
import { writeObj } from '../../formats/obj.js';
import { offsetRows } from '../../formats/offsets/write.js';
import { writeStl } from '../../formats/stl.js';
import type { Layer } from '../../formats/surfaces.js';
import { encodeText } from '../../formats/text.js';
import { plainOutline } from '../../geometry/body/sources.js';
import { MeshSolid } from '../../geometry/mesh-solid.js';
import { wholeOf } from '../../geometry/solid.js';
import type { Session } from '../../language/session.js';
import { PlimsollError } from '../../model/errors.js';
import { newPart } from '../../model/parts.js';
import { mouldedSolid } from '../../model/solids.js';
import { mergedComponent, partMesh } from '../../model/to-meshes.js';
import { type Part, partsOfKind, type Vessel } from '../../model/vessel.js';
import { counted } from '../../model/wording.js';
import { vesselFileOf } from './write-gf.js';

/** From ship axes to those that READ assumes: x = -l, y = -t. */
const TO_FILE_AXES = [-1, 0, 0, 0, 0, -1, 0, 0, 0, 0, 1, 0];
const PARENT_LAYERS = { displacer: '', tank: 'Tanks::', sail: 'Sails::' };

/** All the displacers as one part; or, if one part was chosen, that. */
function hullOf(vessel: Vessel): Part {
  const chosen = vessel.parts.length === 1 ? vessel.parts : partsOfKind(vessel, 'displacer');
  if (chosen.length === 0)
    throw new PlimsollError('There is no hull to write. Name a part in parentheses after the first file.');
  return chosen.length === 1
    ? chosen[0]
    : newPart(
        'HULL',
        'displacer',
        chosen.flatMap(({ components }) => components),
      );
}

function layerOf(session: Session, part: Part, isAlone: boolean): Layer {
  const mesh = partMesh(part);
  const change = wholeOf(new MeshSolid(mesh)).volume / wholeOf(mouldedSolid(part)).volume - 1;
  if (Math.abs(change) > 1e-3)
    session.warn(`The mesh of ${part.name} differs from its sections by ${(change * 100).toFixed(2)}% in volume.`);
  return { name: (isAlone ? '' : PARENT_LAYERS[part.kind]) + part.name, mesh: transformedMesh(mesh, TO_FILE_AXES) };
}

function layersOf(session: Session, vessel: Vessel, isHullOnly: boolean): Layer[] {
  const hull = hullOf(vessel);
  const others = isHullOnly ? [] : vessel.parts.filter((part) => part !== hull && part.kind !== 'displacer');
  const layers = [hull, ...others].map((part, done, all) => {
    session.checkpoint('Meshing', done / all.length);
    return layerOf(session, part, part === hull);
  });
  const triangles = layers.reduce((sum, { mesh }) => sum + mesh.triangles.length / 3, 0);
  session.note(`${counted(layers.length, 'part')} in ${counted(triangles, 'triangle')}: metres, bow toward +X, +Z up.`);
  return layers;
}

function offsetsOf(vessel: Vessel): ReturnType<typeof offsetRows> {
  const { name, kind, components } = hullOf(vessel);
  const [first] = components;
  const isPlain = components.length === 1 && first.shape.kind === 'sections' && first.side === 0 && first.shift.t === 0;
  const { shape, side, shift } = isPlain ? first : mergedComponent(name, kind, components);
  const sections = (shape.kind === 'sections' ? shape.sections : []).map((section) => ({
    l: section.l + shift.l,
    points: plainOutline(section, side === 0).map(({ t, v }) => ({ t, v: v + shift.v })),
  }));
  return offsetRows(vessel.title, sections, side === 0);
}

type Exporter = (session: Session, vessel: Vessel) => Uint8Array | Promise<Uint8Array>;

const tabbed: Exporter = (_session, vessel) =>
  encodeText(
    offsetsOf(vessel)
      .map((cells) => `${cells.join('\t')}\n`)
      .join(''),
  );

export const EXPORTERS: Readonly<Record<string, Exporter | undefined>> = {
  '.stl': (session, vessel) => writeStl(layersOf(session, vessel, true)[0].mesh),
  '.obj': (session, vessel) => writeObj(layersOf(session, vessel, false)),
  '.3dm': (session, vessel) =>
    session.host.converters.writeRhino(
      { additions: layersOf(session, vessel, false).map(({ name, mesh }) => ({ layer: name, mesh })) },
      () => session.checkpoint(),
    ),
  '.csv': (_session, vessel) => encodeText(csvText(offsetsOf(vessel))),
  '.vessel': vesselFileOf,
  '.txt': tabbed,
  '.xlsx': (session, vessel) => session.host.converters.plainWorkbook('Offsets', offsetsOf(vessel)),
};
