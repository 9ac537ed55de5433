import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { writeVesselFile } from '../../../engine/formats/vessel-write.js';
import { cachedBy } from '../../../engine/model/cache.js';
import type { Condition } from '../../../engine/model/condition.js';
import type { Vessel, VesselSource } from '../../../engine/model/vessel.js';
import { sha256, writeAtomically } from '../../files.js';
import { homeFolder } from '../../paths.js';

const keptCopyOf = cachedBy((vessel: Vessel): VesselSource => {
  const bytes = writeVesselFile(vessel, sha256);
  const folder = join(homeFolder(), 'unsaved', sha256(bytes).slice(0, 12));
  const path = join(folder, 'unsaved.vessel');
  mkdirSync(folder, { recursive: true });
  writeAtomically(path, bytes);
  return { path, parameters: '' };
});

/** The condition with an exact copy for each geometry that has no file, so that the journal can read it again. */
export function withKeptGeometry(condition: Condition): Condition {
  const { vessel, source, fleet } = condition;
  const others = Object.entries(fleet?.others ?? {}).map(([name, body]) => [name, withKeptGeometry(body)] as const);
  return {
    ...condition,
    ...(vessel && !source ? { source: keptCopyOf(vessel), vesselChanges: [] } : {}),
    fleet: fleet && { ...fleet, others: Object.fromEntries(others) },
  };
}
