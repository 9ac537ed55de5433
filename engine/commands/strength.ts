import { evenlySpaced } from '../analysis/roots.js';
import { withAxis } from '../analysis/stability.js';
import { type GirderSection, greatestSection, limitShare, strengthObstacle, strengthOf } from '../analysis/strength.js';
import type { Command, Family, Parameter, SystemVariable } from '../language/command.js';
import { perSession, type Session } from '../language/session.js';
import { vesselOf } from '../model/condition.js';
import { PlimsollError } from '../model/errors.js';
import { hullSolid } from '../model/solids.js';
import { fromSI, measureOf, type Quantity } from '../model/units.js';
import type { RowSpec } from '../report/table.js';
import { readFrames, type ShipFrame } from './frames.js';
import { circumstances, wording } from './headings.js';
import { floatShip } from './solve.js';
import { lsLimit, savedStrength, sectionModulus } from './strength-limits.js';
import {
  type Extreme,
  extremesOf,
  floatingHeading,
  lengthwisePanel,
  strengthPlot,
  strengthTable,
} from './strength-report.js';

const PRINTED_INTERVALS = 20;

const lastStrength = perSession((): { sections: readonly GirderSection[] } => ({ sections: [] }));

const FRAMES: Parameter = {
  name: 'FRAmes',
  value: '[file]',
  help: 'Tabulates at named frames. The file, named after the project or the geometry with .FRA unless given, has a name and a position on each line.',
};

/** The sections at a position: two where there is a jump. */
function sectionsAt(sections: readonly GirderSection[], location: number): GirderSection[] {
  const near = 1e-5 * (sections[sections.length - 1].location - sections[0].location);
  return sections.filter((each) => Math.abs(each.location - location) <= near);
}

function frameSections(
  session: Session,
  sections: readonly GirderSection[],
  { name, location }: ShipFrame,
): GirderSection[] {
  const found = sectionsAt(sections, location);
  if (found.length > 0) return found;
  throw new PlimsollError(
    `Frame ${name}, at ${wording(session.condition)(location, 'longitudinal')}, is beyond the ship.`,
  );
}

/** The frames; or else even stations, the ends, each jump and each extreme. */
function printedRows(
  session: Session,
  sections: readonly GirderSection[],
  extremes: readonly (GirderSection | undefined)[],
  frames?: readonly ShipFrame[],
): RowSpec[] {
  if (frames)
    return frames.flatMap((frame) =>
      frameSections(session, sections, frame).map((each) => ({ ...each, frame: frame.name })),
    );
  const { min, max } = hullSolid(vesselOf(session.condition)).bounds;
  const chosen = new Set([
    ...evenlySpaced(min.l, max.l, PRINTED_INTERVALS).flatMap((location) => sectionsAt(sections, location)),
    ...[sections[0], sections[sections.length - 1], ...extremes],
  ]);
  const isJump = ({ location }: GirderSection, index: number): boolean =>
    sections[index - 1]?.location === location || sections[index + 1]?.location === location;
  return sections.filter((each, index) => chosen.has(each) || isJump(each, index)).map((each) => ({ ...each }));
}

/** Sets those of NAME$SF, $SQ, $BM and $BQ that exist. At a jump each takes the worse side. */
function setFrameVariables(session: Session, sections: readonly GirderSection[], frames: readonly ShipFrame[]): void {
  const suffixes = [
    ['$SF', 'corrected', 'weight'],
    ['$SQ', 'shearShare', 'number'],
    ['$BM', 'moment', 'moment'],
    ['$BQ', 'momentShare', 'number'],
  ] as const;
  session.variables.atomically(() => {
    for (const frame of frames) {
      const found = frameSections(session, sections, frame);
      for (const [suffix, key, quantity] of suffixes) {
        const name = (frame.name + suffix).toUpperCase();
        const value = greatestSection(found, (each) => Math.abs(each[key]))?.[key];
        if (session.variables.user.has(name))
          session.variables.set(name, value && fromSI(value, quantity, session.condition.units));
      }
    }
  });
}

function reportExtremes(session: Session, extremes: readonly Extreme[]): void {
  const { units } = session.condition;
  const measures = extremes.map(({ quantity }) => measureOf(quantity, units));
  session.table({
    id: 'ls-summary',
    title: 'GREATEST VALUES',
    columns: [
      ['name', 'Quantity'],
      ['value', 'Value', 'number'],
      ['unit', 'Unit'],
      ['location', 'Location', 'longitudinal'],
      ['pass', 'Result', undefined, { hidden: !extremes.some(({ quantity }) => quantity === 'percent') }],
    ],
    rows: extremes.map(({ name, value, quantity, section }, row) => ({
      name,
      value: fromSI(value, quantity, units),
      unit: measures[row].unit,
      location: section.location,
      pass: quantity === 'percent' ? value <= 1 : undefined,
    })),
    styles: Object.fromEntries(measures.map(({ decimals }, row) => [row, { decimals: { value: decimals } }])),
  });
}

function refuseUnknownLoads({ condition }: Session): void {
  const obstacle = strengthObstacle(condition);
  if (obstacle) throw new PlimsollError(obstacle);
}

const ls: Command = {
  name: 'LS',
  summary: 'Floats the ship, then gives shear, bending moment, stress and deflection along it.',
  forms: [
    [
      'LS',
      'Light ship must be spread along the length. Waves, flooding and ground reactions count. SMOD adds stress and deflection, and LSLIMIT the shares of the limits.',
    ],
  ],
  parameters: [
    FRAMES,
    { name: 'NOWEight', help: 'Takes buoyancy alone as the load, at the present waterplane.' },
    { name: 'STERNzero', help: 'With /NOWEIGHT, starts the curves from the stern.' },
    {
      name: 'NOPRint',
      help: "Prints nothing. With /FRA it sets any variables named with a frame's name and $SF (shear), $BM (moment), $SQ or $BQ (their shares of the limits).",
    },
    { name: 'NOGRaph', help: 'Leaves out the curves.' },
  ],
  example: 'WEIGHT 8 @ 30f, 8 @ 30a, 0, 2\nADD "Cargo" 600, 0, 0, 5 /LENGTH:20\nLS',
  origin: 'published',
  compatibility: 'The layout of the frame file is ours. Shear factors are applied as docs/methods.md says.',
  works: true,
  run(args, session) {
    const frames = readFrames(args, session);
    const [isWeightless, fromStern] = [args.flag('NOWEIGHT'), args.flag('STERNZERO')];
    const buoyancyFrom = !isWeightless ? undefined : fromStern ? 'stern' : 'bow';
    const [prints, plots] = [!args.flag('NOPRINT'), !args.flag('NOGRAPH')];
    vesselOf(session.condition);
    if (!buoyancyFrom) refuseUnknownLoads(session);
    args.end();
    if (!buoyancyFrom) floatShip(session);
    const condition = withAxis(session.condition, 0);
    const sections = strengthOf(condition, { buoyancyFrom, including: frames?.map(({ location }) => location) });
    const extremes = extremesOf(sections);
    const rows = printedRows(
      session,
      sections,
      [
        ...extremes.map(({ section }) => section),
        ...[1, -1].map((sign) => greatestSection(sections, ({ shear }) => sign * shear)),
      ],
      frames,
    );
    if (frames) setFrameVariables(session, sections, frames);
    lastStrength(session).sections = sections;
    if (!prints) return;
    if (fromStern && !isWeightless) session.note('The ship is in balance, so the curves are the same from either end.');
    session.emit(strengthTable(condition, sections, rows, buoyancyFrom));
    if (!buoyancyFrom) reportExtremes(session, extremes);
    if (plots) session.emit(strengthPlot(condition, sections, !buoyancyFrom));
  },
};

const torque: Command = {
  name: 'TORque',
  summary: 'Floats the ship, then gives the twisting moment along it from weights and buoyancy off the centreline.',
  forms: [['TORQUE', 'Positive when the part forward of a section twists to starboard.']],
  parameters: [
    FRAMES,
    {
      name: 'CENter',
      value: 'v',
      help: "The height of the shear centre; otherwise light ship's VCG. It matters only with heel.",
    },
    { name: 'NOGRaph', help: 'Leaves out the curve.' },
  ],
  example: 'WEIGHT 8 @ 30f, 8 @ 30a, 0, 2\nLOAD (WB1.P WB2.S) 1\nTORQUE',
  origin: 'ours',
  compatibility: "The name is GHS's; its syntax is unpublished.",
  works: true,
  run(args, session) {
    const frames = readFrames(args, session);
    const axisHeight = args.option('CENTER')?.number('the height', 'length');
    const plots = !args.flag('NOGRAPH');
    vesselOf(session.condition);
    refuseUnknownLoads(session);
    if (session.condition.heelingMoment)
      throw new PlimsollError('A heeling moment has no place along the hull, so its torque is unknown. Give HMMT OFF.');
    args.end();
    floatShip(session);
    const condition = withAxis(session.condition, 0);
    const sections = strengthOf(condition, { axisHeight, including: frames?.map(({ location }) => location) });
    const most = greatestSection(sections, (each) => Math.abs(each.torque)) ?? sections[0];
    const say = wording(condition);
    session.table({
      id: 'torque',
      title: 'HULL GIRDER TORQUE',
      heading: floatingHeading(condition),
      columns: [
        ['frame', 'Frame', undefined, { hidden: !frames }],
        ['location', 'Location', 'longitudinal'],
        ['torque', 'Torque', 'heelingMoment'],
      ],
      rows: printedRows(session, sections, [most], frames),
      footer: [
        `Greatest: ${say(most.torque, 'heelingMoment')} at ${say(most.location, 'longitudinal')}.`,
        ...circumstances(condition),
      ],
    });
    const panel = lengthwisePanel(condition.units, sections, 'Torque', 'moment', [
      ['Torque', (each) => each.torque, 'filled'],
    ]);
    if (plots) session.emit({ kind: 'plot', id: 'torque', title: 'TORQUE CURVE', panels: [panel] });
  },
};

const greatest = (
  name: string,
  help: string,
  quantity: Quantity,
  valueOf: (section: GirderSection) => number,
): SystemVariable => ({
  name,
  help,
  quantity,
  get(session) {
    const section = greatestSection(lastStrength(session).sections, (each) => Math.abs(valueOf(each)));
    return section && valueOf(section);
  },
});

export const strength: Family = {
  title: 'Strength',
  commands: [ls, lsLimit, sectionModulus, torque],
  variables: [
    greatest('LSSHEAR', 'The greatest shear of the last LS.', 'weight', ({ corrected }) => corrected),
    greatest(
      'LSMOMENT',
      'The greatest moment of the last LS; negative if it is sagging.',
      'moment',
      ({ moment }) => moment,
    ),
    greatest('LSSHARE', 'The greatest share of any limit in the last LS; over 1 fails.', 'number', limitShare),
  ],
  saved: savedStrength,
};
