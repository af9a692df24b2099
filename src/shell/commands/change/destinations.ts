// What `cp`, `mv` and `ln` share: where each source goes, and how a name is replaced without loss.
import { AT_FDCWD, Errno, joinPath, type Stat } from '../../../fs/index.ts';
import { errnoError, must, ShellError, UsageError } from '../../errors.ts';
import { baseName, parentOf, type Files } from '../../names/files.ts';
import { quoteName } from '../../names/quote.ts';
import type { Call } from '../../running/command.ts';

export const destinationOptions = {
  'target-directory': 't',
  'no-target-directory': 'T',
  force: 'f',
  verbose: 'v',
};

/** The names that one command has made, which a later source of the same name must not replace. */
export class NewNames {
  readonly #inodes = new Map<string, number | undefined>();

  constructor(private readonly files: Files) {}

  add(path: string): void {
    this.#inodes.set(path, this.files.lstatIfAny(path)?.ino);
  }

  refuseToReplace(path: string, source: string): void {
    if (this.#inodes.get(path) !== this.files.lstat(path).ino) return;
    const [made, other] = [path, source].map(quoteName);
    throw new ShellError(`will not overwrite just-created ${made} with ${other}`);
  }
}

/** Pairs each operand with the last, or with its own name inside the last if that is a directory. */
export function eachWithDestination(
  { files, operands, options, each, valuesOf }: Call,
  work: (source: string, destination: string) => unknown,
  followsLink = true,
): Promise<void> {
  const [directory] = valuesOf('t');
  const hasDirectory = directory !== undefined;
  const sources = hasDirectory ? operands : operands.slice(0, -1);
  const last = directory ?? operands[sources.length];
  if (sources.length === 0) throw new UsageError('an argument is missing');
  if (options.has('T')) {
    if (hasDirectory || sources.length > 1)
      throw new UsageError('-T takes one source and one name');
    return each(sources, (source) => work(source, last));
  }
  const found = files.statIfAny(last, followsLink);
  const isDirectory = found?.kind === 'directory';
  if ((hasDirectory || sources.length > 1) && !isDirectory) {
    throw errnoError(last, found ? Errno.ENOTDIR : Errno.ENOENT);
  }
  // Joining `..` on would lead out of the destination.
  const nameOf = (path: string): string => (baseName(path) === '..' ? '.' : baseName(path));
  if (!isDirectory) return each(sources, (source) => work(source, last));
  // An earlier source may be the very link through which the directory was named.
  const real = sources.length > 1 ? files.realPath(last) : last;
  return each(sources, (source) =>
    work(source, joinPath(files.statIfAny(last)?.ino === found.ino ? last : real, nameOf(source))),
  );
}

export function sameFileError(from: string, to: string): ShellError {
  return new ShellError(`${quoteName(from)} and ${quoteName(to)} are the same file`);
}

/** Whether two paths end in the same entry of the same directory. */
export function isSameName(files: Files, first: string, second: string): boolean {
  const [a, b] = [first, second].map((path) => files.statIfAny(parentOf(path))?.ino);
  return a === b && baseName(first) === baseName(second);
}

/** A directory can't take the place of anything else, nor anything else that of a directory. */
export function refuseOtherKind(source: Stat, existing: Stat, to: string): void {
  if ((existing.kind === 'directory') === (source.kind === 'directory')) return;
  throw errnoError(to, existing.kind === 'directory' ? Errno.EISDIR : Errno.ENOTDIR);
}

/** A free name beside `path`, under which its replacement can be made before it is given up. */
export function temporaryBeside(files: Files, path: string): string {
  for (let count = 1; ; count++) {
    const temporary = joinPath(parentOf(path), `.new${count}`);
    if (!files.lstatIfAny(temporary)) return temporary;
  }
}

/** Has `make` make a link under a free name, which then takes the place of `path`. */
export function replaceWithLink(files: Files, path: string, make: (name: string) => void): void {
  const temporary = temporaryBeside(files, path);
  make(temporary);
  const renamed = files.sys.renameat(AT_FDCWD, temporary, AT_FDCWD, path);
  // It is still there after a failure, or if both were names of one file.
  files.sys.unlinkat(AT_FDCWD, temporary);
  must(renamed, path);
}

/** For `-v`. The paths are joined by `arrow`. */
export function tell({ options, stdout }: Call, verb: string, paths: string[], arrow = '->'): void {
  if (options.has('v')) stdout.write(`${verb}${paths.map(quoteName).join(` ${arrow} `)}\n`);
}
