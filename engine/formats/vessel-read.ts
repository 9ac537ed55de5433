import { z } from 'zod';
import { PlimsollError } from '../model/errors.js';
import type { Shape, Vessel } from '../model/vessel.js';
import { decodeText } from './text.js';
import { FORMAT, type Hash, VERSION } from './vessel-write.js';

const LINE_END = 10;

const [figure, count, text] = [z.number(), z.int().min(0), z.string()];
const point = z.object({ l: figure, t: figure, v: figure });
const triple = z.tuple([figure, figure, figure]);

const sectionPoint = z.object({
  t: figure,
  v: figure,
  surface: figure.optional(),
  radius: figure.optional(),
  line: text.optional(),
});

const calibrationRow = z.object({
  height: figure,
  volume: figure,
  centre: point,
  area: figure,
  areaL: figure,
  areaT: figure,
  longitudinalRadius: figure,
  transverseRadius: figure,
});

const shape = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('sections'),
    name: text,
    sections: z.array(z.object({ l: figure, points: z.array(sectionPoint) })).min(1),
    shell: triple.optional(),
    calibration: z.array(calibrationRow).optional(),
    reversedAt: z.array(figure).optional(),
  }),
  z.object({
    kind: z.literal('mesh'),
    name: text,
    mesh: z.object({ vertices: count, triangles: count }),
    capPoints: z.array(point).optional(),
  }),
]);

const component = z.object({
  name: text,
  side: z.literal([-1, 0, 1]),
  effectiveness: figure,
  shift: point,
  /** Its place in `shapes`. */
  shape: count,
  margins: triple.optional(),
});

const part = z.object({
  name: text,
  description: text,
  kind: z.enum(['displacer', 'tank', 'sail']),
  fluid: text,
  density: figure,
  reference: point,
  components: z.array(component),
  soundingTube: z.array(point),
  shearFactor: figure.optional(),
});

const criticalPoint = z.object({
  number: figure,
  name: text,
  at: point,
  kind: z.enum(['flood', 'tight', 'mark']),
  symmetrical: z.boolean().optional(),
  tank: text.optional(),
  inside: text.optional(),
});

const DESCRIPTION = z.object({
  title: text,
  comments: z.array(text),
  headerLines: z.array(text),
  preferredLength: z.enum(['M', 'F']).optional(),
  shapes: z.array(shape),
  parts: z.array(part),
  points: z.array(criticalPoint),
});

export function readVesselFile(bytes: Uint8Array, file: string, hash: Hash): Vessel {
  const damaged = (cause: string): PlimsollError => new PlimsollError(`${file} is damaged: ${cause}.`);
  const [heading, format, version, checksum] =
    /^(.+) (\d+) (\w+)\r?\n/.exec(String.fromCharCode(...bytes.subarray(0, 200))) ?? [];
  if (!heading || format !== FORMAT) throw new PlimsollError(`${file} is not a vessel file that Plimsoll wrote.`);
  if (Number(version) !== VERSION)
    throw new PlimsollError(`${file} was saved by a later version of Plimsoll. Open it with that.`);
  if (hash(bytes.subarray(heading.length)) !== checksum)
    throw damaged('it has been cut off or changed since it was written');

  let at = bytes.indexOf(LINE_END, heading.length) + 1;
  let description: z.infer<typeof DESCRIPTION>;
  try {
    description = DESCRIPTION.parse(JSON.parse(decodeText(bytes.subarray(heading.length, at), file)));
  } catch (error) {
    const what = error instanceof z.ZodError ? error.issues[0].path.join('.') : 'line 2';
    throw damaged(`${what} is missing, or is not what it should be`);
  }
  const take = (length: number): ArrayBuffer => {
    if (at + length > bytes.length) throw damaged('a mesh is cut off');
    return new Uint8Array(bytes.subarray(at, (at += length))).buffer;
  };
  const { shapes: listed, parts, ...rest } = description;
  const shapes = listed.map((each): Shape => {
    if (each.kind === 'sections') return each;
    const vertices = new Float64Array(take(each.mesh.vertices * 3 * Float64Array.BYTES_PER_ELEMENT));
    const triangles = new Uint32Array(take(each.mesh.triangles * 3 * Uint32Array.BYTES_PER_ELEMENT));
    if (!vertices.every(Number.isFinite) || triangles.some((corner) => corner >= each.mesh.vertices))
      throw damaged(`the mesh ${each.name} has a corner that is not a point`);
    return { ...each, mesh: { vertices, triangles } };
  });
  if (parts.some(({ components }) => components.some((each) => each.shape >= shapes.length)))
    throw damaged('a component has a shape that is not there');
  return {
    ...rest,
    parts: parts.map((each) => ({
      ...each,
      components: each.components.map((member) => ({ ...member, shape: shapes[member.shape] })),
    })),
  };
}
