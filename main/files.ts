import { createHash, randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { FileSystem } from '../engine/language/host.js';
import { LIMITS, PlimsollError } from '../engine/model/errors.js';
import { defaultLibraryFolder, PROGRAM_FOLDER } from './paths.js';

export const sha256 = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

const CAUSES: Record<string, string> = {
  ENOENT: 'it, or its folder, does not exist',
  ENOTDIR: 'its folder does not exist',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied, or another program has it open',
  EBUSY: 'another program has it open',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it would be too large for the disk',
  EROFS: 'the disk is read-only',
  ENAMETOOLONG: 'the name is too long',
};

const OWNER_WRITES = 0o200;

/** Does something to a file, and words any failure for the user. */
function attempt<Result>(verb: string, path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (error instanceof PlimsollError) throw error;
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new PlimsollError(`Cannot ${verb} ${path}: ${CAUSES[code] ?? message}.`);
  }
}

function statOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The path as the disk spells it, for as much of it as exists. */
function matchCase(path: string): string {
  const parent = dirname(path);
  if (parent === path || statOf(path)) return path;
  const folder = matchCase(parent);
  const wanted = basename(path).normalize().toLowerCase();
  try {
    return join(
      folder,
      fs.readdirSync(folder).find((name) => name.normalize().toLowerCase() === wanted) ?? basename(path),
    );
  } catch {
    return join(folder, basename(path));
  }
}

/** The path with its links followed, for as much of it as exists. */
function realPath(path: string): string {
  if (statOf(path)) return fs.realpathSync(path);
  return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
}

function isInside(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** Windows drops a closing dot or blank from a name, and takes what follows a colon for a stream of the same file. */
const RUNNABLE =
  /(?:\.(?:[cm]?js|node|exe|dll|com|bat|cmd|ps1|vbs|lnk|sh|desktop)|(?:^|[\\/])(?:package\.json|plimsoll\.db[\w-]*))[. ]*(?::.*)?$/i;

/** A project folder may be the home folder, with the plug-ins, the store and the shell's own settings below it. */
const isProtected = (way: string): boolean => RUNNABLE.test(way) || /(?:^|[\\/])\./.test(way);

/** Refuses a file whose folder is missing or closed, before any work is spent on its content. */
export function checkPlace(path: string): void {
  if (statOf(path)?.isDirectory()) throw new PlimsollError(`Cannot write ${path}: ${CAUSES.EISDIR}.`);
  attempt('write', path, () => fs.accessSync(dirname(path), fs.constants.W_OK));
}

/** Writes a temporary file and renames it, so that a failure leaves the old file whole. */
export function writeAtomically(path: string, bytes: Uint8Array | string): void {
  attempt('write', path, () => {
    const target = realPath(resolve(path));
    // A rename would replace even a file that its owner has marked read-only.
    if (((statOf(target)?.mode ?? OWNER_WRITES) & OWNER_WRITES) === 0)
      throw new PlimsollError(`Cannot write ${path}: it is read-only.`);
    const temporary = join(dirname(target), `.plimsoll-${randomBytes(6).toString('hex')}.tmp`);
    try {
      fs.writeFileSync(temporary, bytes, { flag: 'wx', flush: true, mode: statOf(target)?.mode });
      fs.renameSync(temporary, target);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
  });
}

/** The disk, with writing confined to the project and library folders and any that the user allows. */
export class NodeFiles implements FileSystem {
  readonly programFolder = PROGRAM_FOLDER;
  readonly libraryFolder: string;
  private readonly writable: string[];

  constructor(projectFolder: string, libraryFolder = defaultLibraryFolder()) {
    this.libraryFolder = resolve(libraryFolder);
    this.writable = [resolve(projectFolder), this.libraryFolder];
  }

  resolve(name: string, folder: string): string {
    if (name.length > 4096) throw new PlimsollError('That file name is too long.');
    const path = resolve(folder, name.replaceAll('\\', '/'));
    // On Windows merely looking at \\host\share reaches the network and offers the user's credentials.
    if (path.startsWith('\\\\') && ![folder, ...this.writable].some((allowed) => isInside(path, allowed))) {
      throw new PlimsollError(`${name} is on another computer. Open a file from that folder first, or copy it here.`);
    }
    return matchCase(path);
  }

  kindOf(path: string): 'file' | 'folder' | undefined {
    const stat = statOf(path);
    return stat?.isDirectory() ? 'folder' : stat?.isFile() ? 'file' : undefined;
  }

  read(path: string): Uint8Array {
    return attempt('read', path, () => {
      if (fs.statSync(path).size > LIMITS.fileBytes)
        throw new PlimsollError(`${path} is larger than the limit of 1 GB.`);
      return fs.readFileSync(path);
    });
  }

  list(folder: string): string[] {
    return attempt('list', folder, () => fs.readdirSync(folder).sort());
  }

  modified(path: string): Date {
    return attempt('read', path, () => fs.statSync(path).mtime);
  }

  hash(bytes: Uint8Array): string {
    return sha256(bytes);
  }

  checkWritable(path: string): void {
    this.confine(path);
    if (dirname(path) !== this.libraryFolder) checkPlace(path);
  }

  write(path: string, bytes: Uint8Array): void {
    this.confine(path);
    if (isInside(path, this.libraryFolder))
      attempt('make', this.libraryFolder, () => fs.mkdirSync(this.libraryFolder, { recursive: true }));
    writeAtomically(path, bytes);
  }

  rename(from: string, to: string): void {
    this.confine(from);
    this.confine(to);
    attempt('rename', from, () => fs.renameSync(from, to));
  }

  erase(path: string): void {
    this.confine(path);
    attempt('erase', path, () => fs.unlinkSync(path));
  }

  allowWriting(folder: string): void {
    this.writable.push(resolve(folder));
  }

  /** Both the name itself and what it links to must lie in an allowed folder, and be nothing that the system runs. */
  private confine(path: string): void {
    for (const place of [realPath(path), join(realPath(dirname(path)), basename(path))]) {
      const ways = this.writable
        .map(realPath)
        .flatMap((folder) => (isInside(place, folder) ? relative(folder, place) : []));
      if (ways.length === 0) {
        throw new PlimsollError(
          `${path} is outside the project and library folders, so it may not be changed. Start with --allow-write FOLDER to allow it.`,
        );
      }
      if (ways.every(isProtected))
        throw new PlimsollError(`${path} is a program, a script or a hidden setting, so commands may not change it.`);
    }
  }
}
