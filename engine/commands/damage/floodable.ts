import { marginHeight } from '../../analysis/damage/floodable.js';
import { evenlySpaced } from '../../analysis/roots.js';
import { equilibriumOf } from '../../analysis/stability.js';
import type { Command } from '../../language/command.js';
import { vesselOf } from '../../model/condition.js';
import { PlimsollError } from '../../model/errors.js';
import { hullSolid } from '../../model/solids.js';
import { fromSI } from '../../model/units.js';
import { hullComponents } from '../../model/vessel.js';
import type { Series, XY } from '../../report/blocks.js';
import { axisIn, type ColumnSpec } from '../../report/table.js';
import { circumstances, draftText, wording } from '../headings.js';
import { inParallel } from '../parallel.js';
import { calmAndIntact } from './index-request.js';

/** Three inches: the margin line of SOLAS. */
const USUAL_MARGIN = 0.076;

export const floodable: Command = {
  name: 'FLOODABLE',
  summary: 'Tabulates and draws the floodable length curve of the ship as loaded.',
  forms: [
    [
      'FLOODABLE [l, ...]',
      'About each centre, or 39 along the hull: the longest length of the whole hull that can flood, upright, with the margin line dry. Any DIVISIONS are drawn under the curve.',
    ],
  ],
  parameters: [
    { name: 'PErm', value: 'list', help: 'A curve for each permeability; otherwise 0.95.' },
    {
      name: 'MArgin',
      value: 'distance',
      help: "Below the deck edge; otherwise the geometry's margin, or 76 mm if it has none.",
    },
  ],
  example: 'WEIGHT 2000, 0, 0, 3\nFLOODABLE /PERM:0.6, 0.95',
  origin: 'ours',
  works: true,
  async run(args, session) {
    const vessel = vesselOf(session.condition);
    const { min, max } = hullSolid(vessel).bounds;
    const given = args.list('a centre', 'longitudinal');
    const permeabilities = [...new Set(args.option('PERM')?.list('a permeability') ?? [0.95])];
    const hasOwnMargin = hullComponents(vessel).some(({ margins }) => margins?.some((each) => each !== 0));
    const margin = args.option('MARGIN')?.number('the margin', 'length') ?? (hasOwnMargin ? undefined : USUAL_MARGIN);
    if (permeabilities.length === 0 || permeabilities.some((each) => !(each > 0 && each <= 1)))
      throw new PlimsollError('A permeability is more than 0 and at most 1.');
    if (given.some((l) => l <= min.l || l >= max.l))
      throw new PlimsollError('A centre lies beyond the ends of the hull.');
    args.end();
    const intact = calmAndIntact(session.condition);
    const condition = { ...intact, attitude: equilibriumOf(intact).attitude };
    if (!(marginHeight(condition, { centre: 0, permeability: 1, margin }, 0) > 0))
      throw new PlimsollError('The margin line is under water in the intact ship, so no length can flood.');
    const centres = given.length > 0 ? given : evenlySpaced(min.l, max.l, 40).slice(1, -1);
    const places = permeabilities.flatMap((permeability) =>
      centres.map((centre) => ({ centre, permeability, margin })),
    );
    const found = await inParallel(session, 'Floodable length', 'floodableLength', condition, places);
    const curves = permeabilities.map((permeability, index) => ({
      key: index === 0 ? 'length' : `length${index + 1}`,
      label: `Permeability ${permeability}`,
      lengths: found.slice(index * centres.length, (index + 1) * centres.length),
    }));
    const endNote = (row: number): string => {
      const reaching = permeabilities.filter((_, index) => curves[index].lengths[row].reachesEnd);
      if (reaching.length === 0) return '';
      return `Reaches the end of the ship${reaching.length < curves.length ? ` at ${reaching.join(', ')}` : ''}`;
    };
    session.table({
      id: 'floodable',
      title: 'FLOODABLE LENGTH',
      heading: [draftText(condition, condition.attitude)],
      columns: [
        ['centre', 'Centre', 'longitudinal'],
        ...curves.map(({ key, label }): ColumnSpec => [key, label, 'length']),
        ['note', ''],
      ],
      rows: centres.map((centre, row) => ({
        centre,
        ...Object.fromEntries(curves.map(({ key, lengths }) => [key, lengths[row].length])),
        note: endNote(row),
      })),
      footer: [
        margin === undefined
          ? "The margin line is the geometry's."
          : `The margin line is ${wording(condition)(margin, 'draft')} below the deck edge.`,
        ...circumstances(condition),
      ],
    });
    if (centres.length < 2) return;
    const { units } = condition;
    const at = (l: number, length: number): XY => [fromSI(l, 'length', units), fromSI(length, 'length', units)];
    const triangles = condition.divisions
      .toSorted((a, b) => a.forward - b.forward)
      .flatMap(({ forward, aft }) => [at(forward, 0), at((forward + aft) / 2, aft - forward), at(aft, 0)]);
    const series: Series[] = [
      ...curves.map(({ label, lengths }) => ({
        label,
        points: lengths.map(({ length }, row) => at(centres[row], length)),
      })),
      ...(triangles.length > 0 ? [{ label: 'Divisions', points: triangles, style: 'dashed' as const }] : []),
    ];
    const x = { ...axisIn(units, 'Centre, aft positive', 'length'), reversed: true };
    session.emit({
      kind: 'plot',
      id: 'floodable',
      title: 'FLOODABLE LENGTH CURVE',
      panels: [{ x, y: axisIn(units, 'Length', 'length'), series }],
    });
  },
};
