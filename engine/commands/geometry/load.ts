import { readGdf } from '../../formats/gdf.js';
import { readGf } from '../../formats/gf-read.js';
import { readObj } from '../../formats/obj.js';
import { readStl } from '../../formats/stl.js';
import type { Surfaces } from '../../formats/surfaces.js';
import { times } from '../../geometry/point.js';
import { wholeOf } from '../../geometry/solid.js';
import { extensionOf } from '../../language/project-files.js';
import type { Session } from '../../language/session.js';
import { PlimsollError } from '../../model/errors.js';
import { withComponents } from '../../model/parts.js';
import { doubtsAbout, withSoundOutlines } from '../../model/plausibility.js';
import { RefusedMeshError } from '../../model/repair.js';
import { componentSolid, hullSolid } from '../../model/solids.js';
import { ENGLISH, FOOT, formatQuantity, formatWithUnit, METRIC } from '../../model/units.js';
import type { Vessel } from '../../model/vessel.js';
import { scaledVessel, shiftedVessel } from '../../model/warp.js';
import { shortNumber } from '../../model/wording.js';
import { vesselOfSurfaces } from './load-surfaces.js';
import { allowOnly, FILE_UNITS, type ReadOptions } from './read-options.js';

/** One reading of a file, and what it has to tell the user. */
export interface Loading {
  readonly session: Session;
  readonly path: string;
  /** The path as messages show it. */
  readonly file: string;
  readonly options: ReadOptions;
  readonly notes: string[];
  readonly warnings: string[];
}

type Loader = (bytes: Uint8Array, loading: Loading) => Vessel | Promise<Vessel>;

function loadGf(bytes: Uint8Array, { file, options, warnings, notes }: Loading): Vessel {
  allowOnly(options, 'a GF file', []);
  const read = readGf(bytes, file, FILE_UNITS[options.unit ?? 'FT']);
  const isMetric = read.preferredLength === 'M';
  const sound = withSoundOutlines(options.mirror ? bothSides(read, notes) : read, isMetric ? METRIC : ENGLISH);
  warnings.push(...sound.warnings.map((warning) => `${file}: ${warning}`));
  if (isMetric && !options.unit && read.comments.some((comment) => /FREE!ship/i.test(comment))) {
    const { min, max } = hullSolid(read).bounds;
    const [asFeet, asMetres] = [shortNumber(max.l - min.l), shortNumber((max.l - min.l) / FOOT)];
    warnings.push(
      `${file} comes from FREE!ship, which writes metres where GHS expects feet. Read as feet the hull is ${asFeet} m long; as metres, ${asMetres} m. Settle it with /UNITS:M or /UNITS:FT.`,
    );
  }
  const scaled = scaledVessel(sound.vessel, options.scale);
  return options.given.includes('SHIFT') ? shiftedVessel(scaled, times(options.shift, isMetric ? 1 : FOOT)) : scaled;
}

function bothSides(vessel: Vessel, notes: string[]): Vessel {
  const before = notes.length;
  const whole = withComponents(vessel, (component, part) => {
    const { min, max } = componentSolid(component).bounds;
    if (part.kind !== 'displacer' || component.side === 0 || component.shift.t !== 0 || min.t * max.t < 0)
      return component;
    notes.push(`Mirrored ${part.name}\\${component.name} about the centreplane.`);
    return { ...component, side: 0 };
  });
  if (notes.length > before) return whole;
  throw new PlimsollError('The hull lies on both sides of the centreplane already. Leave out /MIRROR.');
}

const SURFACE_PARAMETERS = ['BOW', 'UP', 'LAYERS', 'TANKS', 'SAILS'];

const surfaces =
  (read: (bytes: Uint8Array, file: string, session: Session) => Surfaces | Promise<Surfaces>): Loader =>
  async (bytes, loading) => {
    allowOnly(loading.options, 'a mesh or CAD file', SURFACE_PARAMETERS);
    return vesselOfSurfaces(await read(bytes, loading.file, loading.session), loading);
  };

const cad =
  (format: 'Rhino' | 'IGES' | 'STEP'): Loader =>
  async (bytes, loading) => {
    allowOnly(loading.options, 'a mesh or CAD file', SURFACE_PARAMETERS);
    const { loadRhino, loadExchange } = await import('./load-cad.js');
    return format === 'Rhino' ? loadRhino(bytes, loading) : loadExchange(bytes, loading, format);
  };

const offsets: Loader = async (bytes, loading) => {
  allowOnly(loading.options, 'an offset table', ['BOW', 'UP', 'SHEET', 'SPACING', 'FAIR']);
  return (await import('./load-offsets.js')).loadOffsets(bytes, loading);
};

const exact: Loader = async (bytes, { file, options, session }) => {
  if (options.given.length > 0) throw new PlimsollError(`/${options.given[0]} does not apply to a vessel file.`);
  const { readVesselFile } = await import('../../formats/vessel-read.js');
  return readVesselFile(bytes, file, (hashed) => session.host.files.hash(hashed));
};

const LOADERS: Readonly<Record<string, Loader | undefined>> = {
  '.vessel': exact,
  '.stl': surfaces(readStl),
  '.obj': surfaces(readObj),
  '.gdf': surfaces(readGdf),
  '.3dm': cad('Rhino'),
  '.igs': cad('IGES'),
  '.iges': cad('IGES'),
  '.stp': cad('STEP'),
  '.step': cad('STEP'),
  ...Object.fromEntries(
    ['.csv', '.tsv', '.txt', '.prn', '.xyz', '.xlsx', '.xlsm', '.xls'].map((each) => [each, offsets]),
  ),
};

function mainDimensions(vessel: Vessel, units = METRIC): string {
  const hull = hullSolid(vessel);
  const { min, max } = hull.bounds;
  const size = (value: number): string => formatWithUnit(value, 'length', units);
  const ends = [min.l, max.l].map((l) => formatQuantity(l, 'longitudinal', units)).join(' to ');
  const heights = [min.v, max.v].map((v) => formatQuantity(v, 'length', units)).join(' to ');
  const volume = formatWithUnit(wholeOf(hull).volume, 'volume', units);
  return `Length ${size(max.l - min.l)} (${ends}), breadth ${size(max.t - min.t)}, depth ${size(max.v - min.v)} (${heights}), volume ${volume}.`;
}

/** Reads any kind of geometry, and prints what was assumed and repaired. It leaves the condition alone. */
export async function loadVessel(session: Session, path: string, options: ReadOptions): Promise<Vessel> {
  const loading: Loading = { session, path, file: session.files.shown(path), options, notes: [], warnings: [] };
  const loader = LOADERS[extensionOf(path)];
  let vessel: Vessel;
  try {
    vessel = await (loader ?? loadGf)(session.files.read(path), loading);
  } catch (error) {
    if (error instanceof RefusedMeshError && session.host.screen)
      await (await import('./faults-view.js')).showRefusal(session, error);
    throw error;
  }
  if (loader) {
    loading.notes.push(mainDimensions(vessel));
    loading.warnings.push(...doubtsAbout(vessel).map((doubt) => `${loading.file}: ${doubt}`));
  }
  for (const note of loading.notes) session.note(note);
  for (const warning of loading.warnings) session.warn(warning);
  return vessel;
}
