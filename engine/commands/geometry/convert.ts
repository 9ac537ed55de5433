import type { Arguments } from '../../language/arguments.js';
import type { Command } from '../../language/command.js';
import { baseName, extensionOf } from '../../language/project-files.js';
import type { Session } from '../../language/session.js';
import { PlimsollError } from '../../model/errors.js';
import { componentsNamed } from '../../model/part-maker/recipe.js';
import { newPart, withComponents } from '../../model/parts.js';
import type { Part, Vessel } from '../../model/vessel.js';
import { readEnds } from './part-maker/form-statements.js';
import { geometryPath, isGeometryFile } from './read.js';
import { PLAIN_READING, READ_PARAMETERS, type ReadOptions, readOptions } from './read-options.js';

/** `(part\component)` after a file's name, with or without a blank between. */
function readFile(args: Arguments, what: string): { name: string; part?: string } {
  const [, name, attached] = /^(.*?)(?:(?<=\.\w+)\(([^()]+)\))?$/.exec(args.name(what)) ?? [];
  const group = attached ? undefined : args.group();
  const part = attached ?? group?.name('the name of a part');
  group?.end();
  return { name, part: part?.toUpperCase() };
}

function chosenPart(vessel: Vessel, name: string): Part {
  const { part, components } = componentsNamed(vessel.parts, name);
  return { ...part, components };
}

/** A part put into a vessel under a name, in place of any part or component that has it. */
function withPart(vessel: Vessel, source: Part, target: string): Vessel {
  const [name, component] = target.split('\\') as [string, string?];
  const existing = vessel.parts.find((part) => part.name === name);
  if (component && source.components.length > 1)
    throw new PlimsollError(`${source.name} has several components, so it cannot become one.`);
  const kept = component
    ? (existing?.components ?? []).filter(
        (each) => each.name.replace(/\.[PCS]$/, '') !== component && each.name !== component,
      )
    : [];
  const components = [...kept, ...source.components.map((each) => (component ? { ...each, name: component } : each))];
  const part = { ...(existing ?? (name === source.name ? source : newPart(name, source.kind, []))), components };
  return {
    ...vessel,
    parts: existing ? vessel.parts.map((each) => (each === existing ? part : each)) : [...vessel.parts, part],
  };
}

interface Conversion {
  readonly from: { readonly path: string; readonly part?: string };
  readonly to: { readonly path: string; readonly part?: string };
  readonly options: ReadOptions;
  readonly deckEdge?: { readonly range?: [number, number] };
  readonly dropsCodes: boolean;
}

async function convert(session: Session, { from, to, options, deckEdge, dropsCodes }: Conversion): Promise<void> {
  const [{ loadVessel }, { EXPORTERS }, sections, { saveGf }] = await Promise.all([
    import('./load.js'),
    import('./export.js'),
    import('../../model/to-sections.js'),
    import('./write-gf.js'),
  ]);
  const exporter = EXPORTERS[extensionOf(to.path)];
  if (!exporter && !isGeometryFile(to.path))
    throw new PlimsollError(
      `MC cannot write ${baseName(to.path)}. It writes .GF, ${Object.keys(EXPORTERS).join(', ').toUpperCase()}.`,
    );
  if (exporter && (deckEdge || dropsCodes || to.part))
    throw new PlimsollError('/DECKEDGE, /NOCODES and a second part name apply only when a geometry file is written.');
  if (exporter && from.path === to.path)
    throw new PlimsollError(`That would write over ${baseName(from.path)}. Give another name.`);
  session.host.files.checkWritable(to.path);
  const whole = await loadVessel(session, from.path, options);
  let vessel = from.part ? { ...whole, parts: [chosenPart(whole, from.part)] } : whole;
  if (exporter) session.host.files.write(to.path, await exporter(session, vessel));
  else {
    const converted = sections.withinGfLimits(vessel);
    converted.notes.forEach((note) => session.note(note));
    converted.warnings.forEach((warning) => session.warn(warning));
    vessel = dropsCodes ? withComponents(converted.vessel, sections.withoutCodes) : converted.vessel;
    if (deckEdge) vessel = sections.withHullDeckEdge(vessel, deckEdge.range);
    if (to.part) {
      const isNew = !session.host.files.kindOf(to.path);
      const target =
        from.path === to.path
          ? whole
          : isNew
            ? { ...vessel, parts: [] }
            : await loadVessel(session, to.path, PLAIN_READING);
      vessel = withPart(target, vessel.parts[0], to.part);
    }
    saveGf(session, to.path, vessel, converted.warnings);
  }
  session.note(`Wrote ${session.files.shown(to.path)}.`);
}

export const modelConverter: Command = {
  name: 'MC',
  summary: 'Model Converter: turns one geometry file into another. The vessel in use is not changed.',
  forms: [
    [
      'MC in [(part)] out.gf [(part)]',
      'From anything that READ takes to a GHS geometry file, with stations where the form changes and the deck edge marked. With a second part name, that part or `part\\component` is put into the file, and the rest of it stays.',
    ],
    [
      'MC in [(part)] out.stl | .obj | .3dm',
      'To meshes in metres, with the bow toward +x. An STL holds the hull; the others hold tanks and sails too.',
    ],
    ['MC in [(part)] out.vessel', "To Plimsoll's own file, exactly. A CAD model then need not be meshed at each READ."],
    ['MC in [(part)] out.csv | .txt | .xlsx', "To a list of the hull's offsets."],
    [
      'MC file.gf [(part)] FIXUP',
      'Changes a geometry file in place: it applies the parameters, and turns reversed sections.',
    ],
  ],
  parameters: [
    ...READ_PARAMETERS,
    { name: 'DECKedge', value: 'l1,l2', help: 'Marks the deck edge between those positions, or all along.' },
    { name: 'NOCOdes', help: 'Removes the marks of the deck edge.' },
  ],
  example: 'MC ^^assets\\examples\\barge.gf barge.stl\nMC barge.stl hull.gf\nMC hull.gf FIXUP /DECKEDGE:20f,20a',
  origin: 'published',
  compatibility:
    "The formats other than GF, and READ's parameters, are ours. DXF and GHS's other formats are not read.",
  reads: 'files',
  works: true,
  async run(args, session) {
    const source = readFile(args, 'the file to convert');
    const isFixup = args.keyword('FIXUP') !== undefined;
    const target = isFixup ? source : readFile(args, 'the file to write, or FIXUP');
    const marking = args.option('DECKEDGE');
    const deckEdge = marking && { range: marking.isDone ? undefined : readEnds(marking) };
    const [options, dropsCodes] = [readOptions(args), args.flag('NOCODES')];
    args.end();
    const path = geometryPath(session, source.name);
    if (isFixup && !isGeometryFile(path))
      throw new PlimsollError('FIXUP changes only a geometry file. Name a .GF to write in its place.');
    const to = { path: isFixup ? path : session.files.pathOf(target.name, '.gf'), part: target.part };
    await convert(session, { from: { path, part: source.part }, to, options, deckEdge, dropsCodes });
  },
};
