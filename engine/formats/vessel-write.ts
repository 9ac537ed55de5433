// Our own geometry file, which keeps a vessel exactly: sections to the last digit, and meshes as meshes.
import type { Mesh } from '../geometry/mesh.js';
import type { Vessel } from '../model/vessel.js';

export const FORMAT = 'Plimsoll vessel';
export const VERSION = 1;

/** SHA-256 in hexadecimal. */
export type Hash = (bytes: Uint8Array) => string;

const asciiLine = (line: string): Uint8Array => Uint8Array.from(`${line}\n`, (letter) => letter.charCodeAt(0));

function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  pieces.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
  return bytes;
}

/** A line with the format, its version and the hash of the rest; a line of JSON in SI; then each mesh's two arrays. */
export function writeVesselFile(vessel: Vessel, hash: Hash): Uint8Array {
  const shapes = [...new Set(vessel.parts.flatMap(({ components }) => components.map((each) => each.shape)))];
  const counted = ({ vertices, triangles }: Mesh): object => ({
    vertices: vertices.length / 3,
    triangles: triangles.length / 3,
  });
  const description = JSON.stringify({
    ...vessel,
    shapes: shapes.map((each) => (each.kind === 'mesh' ? { ...each, mesh: counted(each.mesh) } : each)),
    parts: vessel.parts.map((each) => ({
      ...each,
      components: each.components.map((member) => ({ ...member, shape: shapes.indexOf(member.shape) })),
    })),
  }).replace(/[^ -~]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const arrays = shapes.flatMap((each) => (each.kind === 'mesh' ? [each.mesh.vertices, each.mesh.triangles] : []));
  const rest = joined([
    asciiLine(description),
    ...arrays.map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength)),
  ]);
  return joined([asciiLine(`${FORMAT} ${VERSION} ${hash(rest)}`), rest]);
}
