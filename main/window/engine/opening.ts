// What the user's own choices of files lead to. Each becomes commands, which are echoed as they run.
import { existsSync, mkdirSync, mkdtempSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, sep } from 'node:path';
import { filesIn, type ListedFile } from '../../../engine/commands/window/library.js';
import { pathArgument } from '../../../engine/commands/window/menus.js';
import type { FileSystem } from '../../../engine/language/host.js';
import { extensionOf } from '../../../engine/language/project-files.js';
import type { Session } from '../../../engine/language/session.js';
import { quote } from '../../../engine/language/tokens.js';
import { PlimsollError } from '../../../engine/model/errors.js';
import { writeAtomically } from '../../files.js';
import { homeFolder, PROGRAM_FOLDER } from '../../paths.js';
import type { FolderListing, Input } from '../protocol.js';

const RUN_FILES = /^\.(?:rf|lf|lib|sav|wiz|wizli|pm)$/;
const GEOMETRY = /^\.(?:gf\w?|vessel|stl|obj|3dm|igs|iges|stp|step|gdf|ply|off|dxf|csv|xlsx)$/;
const EXAMPLES = join(PROGRAM_FOLDER, 'assets', 'examples');

function verbFor(path: string): string {
  const extension = extensionOf(path);
  if (extension === '.pf') return 'VIEW';
  return RUN_FILES.test(extension) ? 'RUN' : GEOMETRY.test(extension) ? 'READ' : 'EDIT';
}

/** The program's folder may be read-only or an archive, so examples run from a copy. The user's changes to it stay. */
function copyExamples(files: FileSystem, from = EXAMPLES, to = join(homeFolder(), 'examples')): string {
  mkdirSync(to, { recursive: true });
  for (const name of files.list(from)) {
    const [source, copy] = [join(from, name), join(to, name)];
    if (files.kindOf(source) === 'folder') copyExamples(files, source, copy);
    else if (!existsSync(copy)) writeAtomically(copy, files.read(source));
  }
  return to;
}

const buildsGeometry = ({ name }: ListedFile): boolean => name.endsWith('-geometry.rf');

export const examplesOf = (session: Session): ListedFile[] =>
  filesIn(session, { Example: EXAMPLES }, ['.rf']).sort(
    (a, b) => Number(buildsGeometry(a)) - Number(buildsGeometry(b)),
  );

/** The commands that open a file or folder, and the path to list among the recent files. */
export function commandsToOpen(session: Session, { path: chosen, as }: Input<'open'>): { text: string; path?: string } {
  const { files } = session.host;
  const path =
    as === 'example' ? join(copyExamples(files), basename(chosen)) : files.resolve(chosen, session.files.folder);
  const name = session.files.locate(basename(path)) === path ? quote(basename(path)) : pathArgument(session, path);
  if (as === 'edit' || as === 'run') return { text: `${as.toUpperCase()} ${name}` };
  const kind = files.kindOf(path);
  if (!kind) throw new PlimsollError(`There is no file or folder ${path}.`);
  const folder = kind === 'folder' ? path : dirname(path);
  files.allowWriting(folder);
  const lines = folder === session.files.folder ? [] : [`CHDIR ${quote(folder)}`];
  if (kind === 'folder') return { text: lines.join('') };
  return { text: [...lines, `${verbFor(path)} ${quote(basename(path))}`].join('\n'), path };
}

/**
 * A browser hides where dropped files came from. Those that are in the project folder are opened there; others are
 * copied together into a new folder. A run file among them is the one that is opened.
 */
export function commandsForDrop(session: Session, { files: dropped }: Input<'drop'>): string {
  const { files } = session.host;
  let copies: string | undefined;
  const paths = dropped.map(({ name, content }) => {
    const [own, bytes] = [join(session.files.folder, basename(name)), Buffer.from(content, 'base64')];
    if (files.kindOf(own) === 'file' && bytes.equals(files.read(own))) return own;
    mkdirSync(join(homeFolder(), 'dropped'), { recursive: true });
    copies ??= mkdtempSync(join(homeFolder(), 'dropped', sep));
    writeAtomically(join(copies, basename(name)), bytes);
    return join(copies, basename(name));
  });
  if (copies) {
    files.allowWriting(copies);
    session.message(`A browser does not say where a dropped file is, so it has been copied to ${copies}.`);
  }
  const path = paths.find((each) => verbFor(each) === 'RUN') ?? paths.at(0);
  return path ? `${verbFor(path)} ${pathArgument(session, path)}` : '';
}

export function listFolder({ host: { files }, files: project }: Session, name: string): FolderListing {
  const folder = files.resolve(name, project.folder);
  const names = files.list(folder).filter((each) => !each.startsWith('.'));
  const folders = new Set(
    readdirSync(folder, { withFileTypes: true }).flatMap((each) => (each.isFile() ? [] : each.name)),
  );
  const places = { Project: project.folder, Library: files.libraryFolder, Home: homedir() };
  return {
    folder,
    parent: dirname(folder) === folder ? undefined : dirname(folder),
    separator: sep,
    entries: names
      .map((each) => ({ name: each, isFolder: folders.has(each) && files.kindOf(join(folder, each)) === 'folder' }))
      .sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || a.name.localeCompare(b.name, 'en', { numeric: true })),
    places: Object.entries(places).flatMap(([place, path]) => (files.kindOf(path) ? { name: place, path } : [])),
  };
}
