import { writeGf } from '../../formats/gf-write.js';
import { writeVesselFile } from '../../formats/vessel-write.js';
import type { Session } from '../../language/session.js';
import { withinGfLimits } from '../../model/to-sections.js';
import type { Vessel } from '../../model/vessel.js';
import { isVesselFile } from './read.js';

/** Writes a geometry file that GHS can read, says what that took, and gives the vessel as written. */
export function saveGf(session: Session, path: string, given: Vessel, warned: readonly string[] = []): Vessel {
  const { vessel, notes, warnings } = withinGfLimits(given);
  session.host.files.write(path, writeGf(vessel));
  for (const note of notes) session.note(note);
  for (const warning of warnings) if (!warned.includes(warning)) session.warn(warning);
  return vessel;
}

export const vesselFileOf = ({ host }: Session, vessel: Vessel): Uint8Array =>
  writeVesselFile(vessel, (bytes) => host.files.hash(bytes));

/** Saves the present geometry, with the critical points and tank contents now in force, as the model in use. */
export function savePresentGeometry(session: Session, path: string, vessel: Vessel): void {
  const { points, tanks, units } = session.condition;
  const parts = vessel.parts.map((part) =>
    part.name in tanks ? { ...part, fluid: tanks[part.name].contents, density: tanks[part.name].density } : part,
  );
  let saved: Vessel = { ...vessel, parts, points, preferredLength: units.length };
  if (isVesselFile(path)) session.host.files.write(path, vesselFileOf(session, saved));
  else saved = saveGf(session, path, saved);
  session.files.read(path);
  session.update({ vessel: saved, source: { path, parameters: '' }, vesselChanges: [] });
  session.message(`Wrote ${session.files.shown(path)}.`);
}
