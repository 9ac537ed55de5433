import { judge } from '../analysis/judgement.js';
import type { LimitResult } from '../analysis/limit-check.js';
import { directionOf } from '../analysis/stability.js';
import type { Command } from '../language/command.js';
import type { Session } from '../language/session.js';
import { PlimsollError, SolveError } from '../model/errors.js';
import { didYouMean, listed } from '../model/names.js';
import { lastJudgement, limitsTable } from './limits.js';
import { floatShip } from './solve.js';
import { librariesOf } from './window/library.js';

function libraryNamed(session: Session, name: string): string {
  const path = session.files.locate(name, ['.lf']);
  if (path) return path;
  const known = librariesOf(session).map((library) => library.name.replace(/\.lf$/i, ''));
  const holding = known.filter((each) => each.toUpperCase().includes(name.toUpperCase()));
  const hint = holding.length > 0 ? ` Did you mean ${listed(holding)}?` : didYouMean(name, known);
  throw new PlimsollError(`There is no criteria library ${name} in the project, library or program folder.${hint}`);
}

/** Runs lines as one command: an error in them is never trapped part of the way through. */
async function runWhole({ interpreter }: Session, run: () => Promise<void>): Promise<void> {
  const { errorMode } = interpreter;
  interpreter.errorMode = 0;
  await run().finally(() => (interpreter.errorMode = errorMode));
}

function reportCapsizing(session: Session, cause: string): void {
  const { condition } = session;
  const results = condition.limits.map((limit): LimitResult => ({
    limit,
    required: limit.value,
    attained: undefined,
    surplus: -Infinity,
    pass: false,
    unreached: [],
    reach: 0,
  }));
  lastJudgement(session).results = results;
  session.warn(cause);
  session.emit(limitsTable(condition, results));
}

/** Prints the curve that the limits call for, and leaves the ship at its equilibrium without the heeling moment. */
async function testShip(session: Session): Promise<void> {
  const { heelingMoment, attitude } = session.condition;
  session.update({ heelingMoment: undefined, attitude: { ...attitude, heel: 0 } });
  floatShip(session);
  const afloat = { ...session.condition, heelingMoment };
  session.condition = afloat;
  try {
    const { curve } = judge(afloat);
    const turn = directionOf(afloat.angles) * curve.direction;
    const pointed = {
      heelingMoment: curve.flotation.loading.condition.heelingMoment,
      angles: afloat.angles.map((angle) => angle * turn + 0),
    };
    session.update({ ...pointed, attitude: curve.at(curve.start).floating.attitude });
    await runWhole(session, () => session.run('RA /LIM'));
    session.condition = { ...afloat, ...pointed };
  } catch (error) {
    if (!(error instanceof SolveError) || error.failure !== 'capsizes') throw error;
    reportCapsizing(session, error.message);
  }
}

export const stability: Command = {
  name: 'STABility',
  summary: "Sets up a criterion's limits and heeling moment, which stay in force, and tests the ship against them.",
  forms: [
    [
      'STABILITY name',
      'Runs the criteria library `name.LF`, such as IMO or IMO-WEATHER; docs/criteria.md lists them. It then floats the ship and runs the curve to the low side, rolled to windward first if a limit names ROLL.',
    ],
    ['STABILITY', 'The same, for the limits now in force.'],
  ],
  parameters: [{ name: 'NORUN', help: 'Only sets up the limits.' }],
  example: 'WEIGHT 1500, 0, 0, 4\nSTABILITY IMO',
  origin: 'published',
  compatibility:
    "GHS's own codes are unpublished. EN1, its first energy criterion, is taken to be the IMO set, with a warning.",
  reads: 'files',
  async run(args, session) {
    const name = args.optionalName();
    const runs = !(name && args.flag('NORUN'));
    args.end();
    const isEnergy = /^EN1$/i.test(name ?? '');
    if (isEnergy)
      session.warn('EN1 is taken to be the IMO general criteria. Check that they are the limits that you mean.');
    if (name) await runWhole(session, () => session.runFile(libraryNamed(session, isEnergy ? 'IMO' : name)));
    if (!runs || session.interpreter.inspector) return;
    if (session.condition.limits.length === 0)
      throw args.expected('the name of a criteria library, or limits already in force');
    await testShip(session);
  },
};
