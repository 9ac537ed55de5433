import type { Command } from '../../language/command.js';
import { baseName, extensionOf } from '../../language/project-files.js';
import type { Session } from '../../language/session.js';
import { vesselOf, withVessel } from '../../model/condition.js';
import { PlimsollError } from '../../model/errors.js';
import { METRIC } from '../../model/units.js';
import { READ_PARAMETERS, readOptions } from './read-options.js';

/** The geometry file that a command means, with `.GF` understood. */
export function geometryPath(session: Session, name: string | undefined): string {
  const wanted = name ?? session.project;
  if (!wanted) throw new PlimsollError('Name the geometry file, or give PROJECT a name first.');
  return session.files.find(wanted, ['.gf']);
}

export const isGeometryFile = (path: string): boolean => /(\.gf\w?|^[^.]*)$/i.test(baseName(path));

/** Our own exact format. */
export const isVesselFile = (path: string): boolean => extensionOf(path) === '.vessel';

export const read: Command = {
  name: 'REAd',
  summary:
    'Reads a vessel from a geometry file, a mesh, a CAD model or an offset table. Weights and loads start afresh.',
  forms: [
    ['READ [file]', 'A GHS geometry file; without a name, the one named after the project.'],
    [
      'READ file.stl | .obj | .gdf | .3dm | .igs | .step',
      'Surfaces, which are repaired into a closed hull. It prints what it assumed and did.',
    ],
    ['READ file.vessel', "Plimsoll's own file, which keeps meshes and sections exactly. It takes no parameters."],
    ['READ file.csv | .txt | .xlsx', 'An offset table: stations by waterlines, or a list of points.'],
  ],
  parameters: READ_PARAMETERS,
  example: 'READ ^^assets\\examples\\barge.gf /SCALE:0.5',
  origin: 'published',
  compatibility: 'GHS reads only GF files. The other formats and all the parameters are ours.',
  reads: 'files',
  anyMode: true,
  async run(args, session) {
    const [name, options] = [args.optionalName(), readOptions(args)];
    args.end();
    const path = geometryPath(session, name);
    const { loadVessel } = await import('./load.js');
    const vessel = await loadVessel(session, path, options);
    session.condition = withVessel(session.condition, vessel, { path, parameters: options.text });
    if (!isGeometryFile(path) && !(isVesselFile(path) && vessel.preferredLength)) session.update({ units: METRIC });
    for (const comment of vessel.comments) session.message(comment);
  },
};

export const comments: Command = {
  name: 'COMMents',
  summary: 'Prints the comments of the geometry file.',
  forms: [
    ['COMMENTS', 'Prints them.'],
    ['COMMENTS GFID', "Prints the file's path and the time of its last change."],
  ],
  example: 'COMMENTS\nCOMMENTS GFID',
  origin: 'published',
  works: true,
  run(args, session) {
    const wantsIdentity = args.keyword('GFID');
    args.end();
    const { source } = session.condition;
    const vessel = vesselOf(session.condition);
    if (!wantsIdentity) return vessel.comments.forEach((comment) => session.note(comment));
    if (!source) return session.note('The geometry has not been saved in a file.');
    const changed = session.host.files.modified(source.path).toISOString().slice(0, 19).replace('T', ' ');
    session.note(`Geometry file ${source.path}, last changed ${changed} UTC`);
  },
};
