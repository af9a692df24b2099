// What `cp`, `mv` and `ln` share: where each source goes, and how a name is replaced without loss.
import { joinPath, AT_FDCWD, Errno, type FileSystem, type Stat } from '../../../fs/index.ts';
import { realPath, statIfAny } from '../../names/lookup.ts';
import { baseName, compareBytes, parentOf, toBytes, toText } from '../../names/paths.ts';
import { quoteName } from '../../names/quote.ts';
import type { Call } from '../../running/command.ts';
import { errnoError, must } from '../../running/context.ts';
import { ShellError, UsageError } from '../../shell-error.ts';

export const destinationOptions = { 'target-directory': 't', 'no-target-directory': 'T' };

/** The names that one command has made, which a later source of the same name must not replace. */
export class NewNames {
  readonly #fs: FileSystem;
  readonly #made = new Set<string>();

  constructor(fs: FileSystem) {
    this.#fs = fs;
  }

  add(path: Uint8Array): void {
    this.#made.add(this.#keyOf(path));
  }

  has(path: Uint8Array): boolean {
    return this.#made.has(this.#keyOf(path));
  }

  refuseToReplace(path: Uint8Array, source: Uint8Array): void {
    if (!this.has(path)) return;
    throw new ShellError(
      `will not overwrite just-created ${quoteName(path)} with ${quoteName(source)}`,
    );
  }

  #keyOf(path: Uint8Array): string {
    return `${statIfAny(this.#fs, path, { noFollow: true })?.ino} ${path.join()}`;
  }
}

/** Pairs each operand with the last, or with its own name inside the last if that is a directory. */
export function eachWithDestination(
  { fs, operands, options, each, valuesOf }: Call,
  work: (source: Uint8Array, destination: Uint8Array) => unknown,
  { noFollow = false } = {},
): Promise<void> {
  const [directory] = valuesOf('t');
  const sources = directory ? operands : operands.slice(0, -1);
  const last = directory ?? operands[sources.length];
  if (sources.length === 0) throw new UsageError('an argument is missing');
  if (options.has('T')) {
    if (directory || sources.length > 1) throw new UsageError('-T takes one source and one name');
    return each(sources, (source) => work(source, last));
  }
  const found = statIfAny(fs, last, { noFollow });
  const isDirectory = found?.kind === 'directory';
  if ((directory || sources.length > 1) && !isDirectory) {
    throw errnoError(last, found ? Errno.ENOTDIR : Errno.ENOENT);
  }
  // Joining `..` on would lead out of the destination.
  const nameOf = (path: Uint8Array): Uint8Array =>
    toText(baseName(path)) === '..' ? toBytes('.') : baseName(path);
  if (!isDirectory) return each(sources, (source) => work(source, last));
  // An earlier source may be the very link through which the directory was named.
  const real = sources.length > 1 ? realPath(fs, last) : last;
  return each(sources, (source) =>
    work(source, joinPath(statIfAny(fs, last)?.ino === found.ino ? last : real, nameOf(source))),
  );
}

export function sameFileError(from: Uint8Array, to: Uint8Array): ShellError {
  return new ShellError(`${quoteName(from)} and ${quoteName(to)} are the same file`);
}

/** Whether two paths end in the same entry of the same directory. */
export function isSameName(fs: FileSystem, first: Uint8Array, second: Uint8Array): boolean {
  const [a, b] = [first, second].map((path) => statIfAny(fs, parentOf(path))?.ino);
  return a === b && compareBytes(baseName(first), baseName(second)) === 0;
}

/** A directory can't take the place of anything else, nor anything else that of a directory. */
export function refuseOtherKind(source: Stat, existing: Stat, to: Uint8Array): void {
  if ((existing.kind === 'directory') === (source.kind === 'directory')) return;
  throw errnoError(to, existing.kind === 'directory' ? Errno.EISDIR : Errno.ENOTDIR);
}

/** A free name beside `path`, under which its replacement can be made before it is given up. */
export function temporaryBeside(fs: FileSystem, path: Uint8Array): Uint8Array {
  for (let count = 1; ; count++) {
    const temporary = joinPath(parentOf(path), toBytes(`.new${count}`));
    if (!statIfAny(fs, temporary, { noFollow: true })) return temporary;
  }
}

/** Has `make` make a link under a free name, which then takes the place of `path`. */
export function replaceWithLink(
  fs: FileSystem,
  path: Uint8Array,
  make: (name: Uint8Array) => void,
): void {
  const temporary = temporaryBeside(fs, path);
  make(temporary);
  const renamed = fs.sys.renameat(AT_FDCWD, temporary, AT_FDCWD, path);
  // It is still there after a failure, or if both were names of one file.
  fs.sys.unlinkat(AT_FDCWD, temporary);
  must(renamed, path);
}

/** For `-v`. */
export function tell({ options, stdout }: Call, ...words: (string | Uint8Array)[]): void {
  const shown = words.map((word) => (typeof word === 'string' ? word : quoteName(word)));
  if (options.has('v')) stdout.write(`${shown.join(' ')}\n`);
}
