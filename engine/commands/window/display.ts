import type { Arguments } from '../../language/arguments.js';
import type { Command } from '../../language/command.js';
import type { Session } from '../../language/session.js';
import { vesselOf } from '../../model/condition.js';
import { PlimsollError } from '../../model/errors.js';
import { partsOfKind } from '../../model/vessel.js';
import { reportDocument, reportsOf } from '../open-report.js';
import { namesInGroup, partsNamed } from '../part-lists.js';
import { readPosition } from '../positions.js';
import { conditionDrawing, type DrawingChoice, translatedDrawing, type ViewChoice } from './condition-drawing.js';
import { geometryDrawing, geometryReport } from './geometry-report.js';
import { openPanel } from './panels.js';
import { vesselPanel } from './vessel-scene.js';

function readViews(args: Arguments, { condition }: Session): ViewChoice[] | undefined {
  const views: ViewChoice[] = [];
  while (!args.isDone) {
    const kind = args.choice('PROfile', 'PLan', 'BOdy');
    const outboard = args.keyword('OUTboard', 'INboard') === 'OUTBOARD';
    const isPlaced = kind !== 'PROFILE' && args.symbol('@');
    const at = !isPlaced
      ? undefined
      : kind === 'BODY'
        ? readPosition(args, condition, 'the section')
        : args.number('the height', 'length');
    views.push({ kind, at, outboard });
  }
  return views.length > 0 ? views : undefined;
}

async function displayStatus(args: Arguments, session: Session, names?: readonly string[]): Promise<void> {
  const share = args.option('PAGE%')?.positive('the share of the page', 'percent');
  if (share !== undefined && share > 1) throw new PlimsollError('/PAGE% takes a percentage of at most 100.');
  const look = {
    views: readViews(args, session),
    named: args.flag('YESEMPTY') ? ('all' as const) : undefined,
    title: args.option('TITLE')?.names().join(' '),
    pageShare: share,
  };
  const choice = (): DrawingChoice => ({ ...look, tanks: names && partsNamed(session, names, 'tank') });
  const [maximized, follows] = [args.flag('MAX'), args.flag('SYNC')];
  choice();
  args.end();
  const isReported = reportsOf(session).open !== undefined;
  const opens = session.host.screen && (maximized || follows || (session.interpreter.isTyped && !isReported));
  if (!opens || isReported) session.emit(conditionDrawing(session.condition, choice()));
  if (!opens) return;
  const data = (): ReturnType<typeof conditionDrawing> =>
    translatedDrawing(session, conditionDrawing(session.condition, choice()));
  await openPanel(session, { kind: 'condition', title: 'Condition Graphics', live: true, maximized, data });
}

async function displayPrint(args: Arguments, session: Session, names?: readonly string[]): Promise<void> {
  const { condition, host } = session;
  const vessel = vesselOf(condition);
  const named = names ? partsNamed(session, names, 'part') : partsOfKind(vessel, 'displacer');
  const [previews, detailed] = [args.flag('PREVIEW'), args.flag('NOOFFSETS') ? [] : named];
  args.end();
  const blocks = geometryReport(condition, detailed);
  if (!previews || !host.preview) return blocks.forEach((block) => session.emit(block));
  const title = { kind: 'title', title: condition.title ?? vessel.title, subtitle: ['Geometry'] } as const;
  const document = reportDocument(session, [title, ...blocks]);
  await host.preview({
    name: 'Geometry report',
    document,
    pdf: await host.render(document, 'pdf'),
    print: false,
    wait: true,
  });
}

export const display: Command = {
  name: 'DIsplay',
  summary: 'Draws the vessel or its loading condition.',
  forms: [
    [
      'DISPLAY',
      'Opens the 3D view, in which a click selects a part. With no window it draws the geometry in the report.',
    ],
    [
      'DISPLAY [(tanks)] STATUS [PROFILE] [PLAN[@v]] [BODY[@l]] ...',
      'Condition Graphics: liquids, waterline, G, B and critical points at the present waterplane. PLAN@v has only the tanks at that height; `:OUTBOARD` after a view leaves tanks out. Typed with no report open, it follows the condition.',
    ],
    [
      'DISPLAY [(parts)] PRINT [/PREVIEW]',
      'The geometry report: dimensions, drawings, parts, and the offsets of those parts or of the hull.',
    ],
  ],
  parameters: [
    { name: 'MAX', help: 'Fills the window.' },
    { name: 'SYNC', help: 'From a run file too, opens the view that follows the condition.' },
    { name: 'TItle', value: '"text"', help: 'The heading of the drawing.' },
    { name: 'PAGE%', value: 'n', help: "The most of a page's height that it takes." },
    { name: 'YESempty', help: 'Names the empty tanks too.' },
    { name: 'PREview', help: 'Shows the geometry report by itself, and keeps it out of an open report.' },
    { name: 'NOOFFsets', help: 'Leaves the offsets out of it.' },
  ],
  example: 'WEIGHT 1500, 0, 0, 3 | LOAD (WB1.S) 0.5 | SOLVE\nDISPLAY STATUS PROFILE PLAN BODY@20f',
  origin: 'published',
  compatibility: 'PLAN@v and /NOOFFSETS are ours.',
  anyMode: true,
  works: true,
  run(args, session) {
    const names = namesInGroup(args);
    const word = args.keyword('STatus', 'PRInt');
    const vessel = vesselOf(session.condition);
    if (word) return (word === 'STATUS' ? displayStatus : displayPrint)(args, session, names);
    if (names) throw args.expected('STATUS or PRINT after the parts');
    const maximized = args.flag('MAX');
    args.end();
    return session.host.screen
      ? openPanel(session, vesselPanel(session, maximized))
      : session.emit(geometryDrawing(vessel));
  },
};
