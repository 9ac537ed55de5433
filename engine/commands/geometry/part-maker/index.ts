import type { Arguments } from '../../../language/arguments.js';
import type { Command } from '../../../language/command.js';
import { unquoted } from '../../../language/comparisons.js';
import { baseName } from '../../../language/project-files.js';
import type { Session } from '../../../language/session.js';
import { vesselOf } from '../../../model/condition.js';
import { PlimsollError } from '../../../model/errors.js';
import { fitsPattern, hasWildcard } from '../../../model/names.js';
import { componentNamed, componentsNamed, type Draft } from '../../../model/part-maker/recipe.js';
import { newPart } from '../../../model/parts.js';
import { isGeometryFile, isVesselFile } from '../read.js';
import { BOX, FORM_STATEMENTS, making, readEnds } from './form-statements.js';
import { newRecipe, PART_STATEMENTS, recipeFrom } from './part-statements.js';
import { draftOf, partsOf, readName, setParts, workshopOf } from './state.js';

/** Commands of the main program that work in Part Maker too. */
const BORROWED = [
  'TITLE',
  'CLEAR',
  'CRTPTS',
  'PROJECT',
  'LOADS',
  'CONTENTS',
  'PARTS',
  'TANKS',
  'COMPONENTS',
  'STATUS',
  'DISPLAY',
  'UNDO',
];

const inPartMaker = (...lines: string[]): string => ['ENTER PM', ...lines, 'QUIT PM'].join('\n');

const close: Command = {
  name: '/',
  summary: 'Ends the statements of CREATE or MODIFY, and makes the part.',
  forms: [['/', 'Inside a macro, write `//`.']],
  example: making('EXTRA.S', ...BOX),
  origin: 'published',
  async run(args, session) {
    args.end();
    const draft = draftOf(session);
    const { builtPart } = await import('../../../model/part-maker/build.js');
    const { deductionFaults } = await import('../../../model/model-check.js');
    const parts = partsOf(session);
    const part = builtPart(
      draft,
      parts.filter(({ name }) => name !== draft.part.name),
    );
    setParts(session, draft.isNew ? [...parts, part] : parts.map((each) => (each.name === part.name ? part : each)));
    for (const { text } of deductionFaults(part)) session.warn(`${part.name}: ${text}`);
    session.interpreter.leaveMode();
  },
};

const abandon: Command = {
  name: 'CANCEL',
  summary: 'Leaves CREATE or MODIFY, and changes nothing.',
  forms: [['CANCEL', 'In place of the closing `/`.']],
  example: inPartMaker('CREATE EXTRA.S', 'CANCEL'),
  origin: 'ours',
  run(args, session) {
    args.end();
    session.interpreter.leaveMode();
  },
};

const STATEMENTS = [...FORM_STATEMENTS, ...PART_STATEMENTS, close, abandon];

function open(session: Session, draft: Draft): void {
  workshopOf(session).draft = draft;
  const unclosed = (command: Command): Command => ({
    ...command,
    run() {
      throw new PlimsollError(
        `${draft.part.name} is not finished. End it with a line that holds only a /, or give CANCEL.`,
      );
    },
  });
  session.interpreter.enterMode(draft.part.name, [...STATEMENTS, ...[create, modify, write, quit].map(unclosed)]);
}

const create: Command = {
  name: 'CREate',
  summary: 'Begins a part, or another component of one. Statements follow, then a line that holds only `/`.',
  forms: [
    [
      'CREATE part[\\component]',
      'A name that ends in .P or .S is on that side; any other is mirrored about the centreplane.',
    ],
  ],
  example: making('EXTRA.P', 'ENDS 5f, 9a', 'INBOARD 7', 'FIT HULL'),
  origin: 'published',
  mode: STATEMENTS,
  run(args, session) {
    const [name, component] = readName(args, 'the name of a part').split('\\') as [string, string?];
    args.end();
    const existing = partsOf(session).find((part) => part.name === name);
    const part = existing ?? newPart(name, /^HULL(\.[PCS])?$/.test(name) ? 'displacer' : 'tank', []);
    const recipe = newRecipe(session, part, component ?? name);
    if (existing && (!component || part.components.some((each) => each.name === recipe.name)))
      throw new PlimsollError(
        `${name}${component ? `\\${component}` : ''} exists already. MODIFY or DELETE it, or start afresh with CLEAR.`,
      );
    open(session, { part, isNew: !existing, recipes: [recipe] });
  },
};

const modify: Command = {
  name: 'MODify',
  summary: "Changes a part or a component, with CREATE's statements.",
  forms: [
    [
      'MODIFY part[\\component]',
      'One made in this session is made again with the statements changed. One that was read from a file can be trimmed, fitted, moved and scaled.',
    ],
  ],
  example: inPartMaker('MODIFY FO.C', '  TOP 3', '  PERM 0.97', '/'),
  origin: 'published',
  mode: STATEMENTS,
  run(args, session) {
    const { part, components } = componentsNamed(partsOf(session), readName(args, 'the name of a part'));
    args.end();
    const own = components.length === 1 ? components[0] : componentNamed(components, part.name);
    open(session, { part, isNew: false, recipes: own ? [recipeFrom(session, own)] : [] });
  },
};

const remove: Command = {
  name: 'DELete',
  summary: 'Removes parts or components from the geometry.',
  forms: [['DELETE part[\\component], ...', "A part's name may hold `*` and `?`."]],
  example: inPartMaker('DELETE WB2.*'),
  origin: 'recalled',
  run(args, session) {
    let parts = partsOf(session);
    for (const name of [args.name('the name of a part'), ...args.names()]) {
      const matching = hasWildcard(name) ? parts.filter((part) => fitsPattern(part.name, name)) : [];
      for (const each of matching.length > 0 ? matching.map((part) => part.name) : [name.toUpperCase()]) {
        const { part, components } = componentsNamed(parts, each);
        const rest = part.components.filter((component) => !components.includes(component));
        if (rest.length > 0 && rest.every(({ effectiveness }) => effectiveness < 0))
          throw new PlimsollError(`That would leave ${part.name} with only deductions. Delete the whole part.`);
        parts = parts.flatMap((other) =>
          other !== part ? [other] : rest.length > 0 ? [{ ...part, components: rest }] : [],
        );
      }
    }
    setParts(session, parts);
  },
};

const deckEdge: Command = {
  name: 'DECKedge',
  summary: "Marks the hull's deck edge.",
  forms: [['DECKEDGE [l1, l2]', 'At the sections between those positions, or at all.']],
  example: inPartMaker('DECKEDGE 30f, 30a'),
  origin: 'published',
  async run(args, session) {
    const range = args.isDone ? undefined : readEnds(args);
    args.end();
    const { withHullDeckEdge } = await import('../../../model/to-sections.js');
    setParts(session, withHullDeckEdge(vesselOf(session.condition), range).parts);
  },
};

const comment: Command = {
  name: 'COMMent',
  summary: 'Adds a comment, which WRITE stores and READ shows.',
  forms: [['COMMENT text', 'A geometry file holds ten.']],
  example: inPartMaker('COMMENT Origin at midships, on the baseline'),
  origin: 'published',
  reads: 'text',
  run: ({ text }, session) => void workshopOf(session).comments.push(unquoted(text.trim())),
};

function pathToWrite(args: Arguments, session: Session): string {
  const { source } = session.condition;
  const name =
    args.optionalName() ??
    (session.project || (source && isGeometryFile(source.path) ? source.path : args.name('a file name')));
  const path = session.files.pathOf(name, '.gf');
  if (isGeometryFile(path) || isVesselFile(path)) return path;
  throw new PlimsollError(
    `WRITE makes a geometry file, so ${baseName(path)} should end in .GF or .VESSEL. MC writes other formats.`,
  );
}

const write: Command = {
  name: 'WRIte',
  summary: 'Saves the geometry as a file that GHS can read.',
  forms: [
    [
      'WRITE [file]',
      'Without a name, the one named after the project. It holds the title, comments, tank contents and critical points too.',
    ],
    ['WRITE file.vessel', "Plimsoll's own file, in which a mesh hull stays a mesh. GHS cannot read it."],
  ],
  example: inPartMaker('WRITE copy.gf'),
  origin: 'published',
  reads: 'files',
  works: true,
  async run(args, session) {
    const path = pathToWrite(args, session);
    args.end();
    const vessel = vesselOf(session.condition);
    const { savePresentGeometry } = await import('../write-gf.js');
    const workshop = workshopOf(session);
    const title = session.condition.title ?? (vessel.title || baseName(path));
    savePresentGeometry(session, path, {
      ...vessel,
      title,
      comments: [...new Set([...vessel.comments, ...workshop.comments])],
    });
    workshop.comments = [];
  },
};

const quit: Command = {
  name: 'QUit',
  summary: 'Leaves Part Maker. Its geometry is now the model in use.',
  forms: [['QUIT [PM]', 'It saves nothing: WRITE does that.']],
  example: inPartMaker(),
  origin: 'published',
  run(args, session) {
    args.keyword('PM', 'PMX');
    args.end();
    session.interpreter.leaveMode();
  },
};

const COMMANDS = [create, modify, remove, deckEdge, comment, write, quit];

export const enter: Command = {
  name: 'ENTer',
  summary: 'Starts Part Maker, which builds hulls, appendages, tanks and sails.',
  forms: [
    ['ENTER PM', `It starts from the present geometry, with empty tanks. These work there too: ${BORROWED.join(' ')}.`],
  ],
  parameters: [{ name: 'DIRect', help: 'Variables and macros are expanded all the same.', cosmetic: true }],
  example: making('EXTRA.P', 'ENDS 5f, 9a', 'INBOARD 7', 'FIT HULL'),
  origin: 'published',
  compatibility:
    'Part Maker is a mode of this program, so macros, variables and IF work on every line. PMX is the same as PM.',
  mode: COMMANDS,
  run(args, session) {
    args.choice('PM', 'PMX');
    args.end();
    workshopOf(session).comments = [];
    if (Object.keys(session.condition.tanks).length > 0) session.update({ tanks: {} });
    const borrowed = BORROWED.flatMap((name) => session.commands.find(name) ?? []);
    session.interpreter.enterMode('PM', [...COMMANDS, ...borrowed]);
  },
};
