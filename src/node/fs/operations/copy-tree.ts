// `cp`, with the checks that Node makes and in its order.

import { Errno, type Stat } from '../../../fs/index.ts';
import { DirectoryReader } from '../objects/dir.ts';
import type { PathLike } from '../options.ts';
import * as check from '../runtime/arguments.ts';
import type { Call } from '../runtime/call.ts';
import { codedError, refusal } from '../runtime/errors.ts';
import { isSameFile } from '../runtime/libuv.ts';
import { joinAndTidy, namesIn, parentOf, pathText } from '../runtime/paths.ts';
import { failureOf, pooled, type Steps } from '../runtime/steps.ts';
import { chmod, exists, stat, utimes } from './attributes.ts';
import { mkdir, readlink, symlink } from './names.ts';
import { checkPaths, copyDirectory, replaceFile } from './native-copy.ts';
import { unlink } from './remove.ts';
import { copyFile } from './whole-files.ts';

const switches = {
  dereference: false,
  errorOnExist: false,
  force: true,
  preserveTimestamps: false,
  recursive: false,
  verbatimSymlinks: false,
};

export type CopyOptions = typeof switches & {
  mode?: number;
  filter?(source: string, destination: string): boolean | Promise<boolean>;
};

const OWNER_WRITES = 0o200;

function toCopyOptions(given: Partial<CopyOptions> = {}): CopyOptions {
  const options = { ...switches, ...check.object(given) };
  for (const name in switches) check.boolean(options[name as 'force'], `options.${name}`);
  check.integer(options.mode ?? 0, 'mode', 0, 7);
  if (options.dereference && options.verbatimSymlinks) {
    const message =
      'Option "dereference" cannot be used in combination with option "verbatimSymlinks"';
    throw codedError(TypeError, 'ERR_INCOMPATIBLE_OPTION_PAIR', message);
  }
  if (options.filter !== undefined) check.callable(options.filter, 'options.filter');
  return options;
}

export function* cp(
  call: Call,
  src: PathLike,
  dest: PathLike,
  options?: Partial<CopyOptions>,
): Steps {
  const copy = new TreeCopy(call, toCopyOptions(options));
  const [from, to] = [pathText(check.path(src, 'src')), pathText(check.path(dest, 'dest'))];
  // Waits a turn first, so that a filter's error reaches the callback and not the caller.
  if (call.form === 'callback') yield;
  yield* copy.copyTop(from, to);
}

const alreadyThere = (path: string): Error => refusal('CP_EEXIST', `${path} already exists`, path);

const intoItself = (from: string, to: string, path = to): Error =>
  refusal('CP_EINVAL', `cannot copy ${from} to a subdirectory of self ${to}`, path);

class TreeCopy {
  readonly #isSync: boolean;
  /** From Node 22, much of `cpSync` is C++. */
  readonly #isNative: boolean;
  readonly #syscall: 'stat' | 'lstat';
  #cwd: string | undefined;

  constructor(
    private readonly call: Call,
    private readonly options: CopyOptions,
  ) {
    this.#isSync = call.form === 'sync';
    this.#isNative = this.#isSync && call.release >= 22;
    this.#syscall = options.dereference ? 'stat' : 'lstat';
  }

  *copyTop(from: string, to: string): Steps {
    if (!(yield* this.#isWanted(from, to))) return;
    if (this.#isNative) {
      checkPaths(this.call, from, to, this.options);
      return yield* this.#copy(from, to);
    }
    const [source, target] = yield* this.#checkEnds(from, to);
    yield* this.#checkAncestors(from, source, to);
    const parent = parentOf(to);
    const hasParent = yield* this.#isSync ? exists(this.call, parent) : this.#find(parent, 'stat');
    if (!hasParent) yield* mkdir(this.call, parent, { recursive: true });
    yield* this.#copy(from, to, target !== undefined);
  }

  #find(path: string, syscall = this.#syscall): Steps<Stat | undefined> {
    return pooled(() => this.call.uv.find(path, syscall));
  }

  #resolve(path: string): string {
    return joinAndTidy(path.startsWith('/') ? '/' : (this.#cwd ??= this.call.uv.cwd()), path);
  }

  #contains(outer: string, inner: string): boolean {
    const names = namesIn(this.#resolve(inner));
    return namesIn(this.#resolve(outer)).every((name, index) => name === names[index]);
  }

  *#isWanted(from: string, to: string): Steps<boolean> {
    const { filter } = this.options;
    if (!filter) return true;
    const answer = filter(from, to);
    if (!this.#isSync) return Boolean(yield Promise.resolve(answer));
    if (!(answer instanceof Promise)) return answer;
    const message =
      'Expected boolean to be returned from the "filter" function but got an instance of Promise.';
    throw codedError(TypeError, 'ERR_INVALID_RETURN_VALUE', message);
  }

  *#checkEnds(from: string, to: string): Steps<[source: Stat, target?: Stat]> {
    const [source, target] = yield [
      pooled(() => this.call.uv.stat(from, this.#syscall)),
      this.#find(to),
    ];
    const isDirectory = source.kind === 'directory';
    if (target && isSameFile(source, target))
      throw refusal('CP_EINVAL', 'src and dest cannot be the same', to);
    if (target && isDirectory && target.kind !== 'directory') {
      const message = `cannot overwrite non-directory ${to} with directory ${from}`;
      throw refusal('CP_DIR_TO_NON_DIR', message, to);
    }
    if (!isDirectory && target?.kind === 'directory') {
      const message = `cannot overwrite directory ${to} with non-directory ${from}`;
      throw refusal('CP_NON_DIR_TO_DIR', message, to);
    }
    if (isDirectory && this.#contains(from, to)) throw intoItself(from, to);
    return [source, target];
  }

  /** Finds a destination that lies inside the source by way of a link. */
  *#checkAncestors(from: string, source: Stat, to: string): Steps {
    const sourceParent = this.#resolve(parentOf(from));
    for (let path = to; ;) {
      const parent = this.#resolve(parentOf(path));
      if (parent === sourceParent || parent === '/') return;
      const found = yield* this.#find(parent, 'stat');
      if (!found) return;
      if (isSameFile(source, found)) throw intoItself(from, path);
      path = parent;
    }
  }

  *#copy(from: string, to: string, hasTarget?: boolean): Steps {
    const { call, options } = this;
    yield;
    const { kind, mode } = call.uv.stat(from, this.#syscall);
    hasTarget ??= (yield* this.#find(to)) !== undefined;
    if (kind === 'symlink') return yield* this.#copyLink(from, to, hasTarget);
    if (kind !== 'directory') return yield* this.#copyFile(from, to, hasTarget, mode);
    if (!this.options.recursive) {
      const errno = this.#isSync ? Errno.EINVAL : Errno.EISDIR;
      throw refusal('EISDIR', `${from} is a directory (not copied)`, from, { errno });
    }
    const refusesFolders = call.release >= (this.#isSync ? 26 : 22);
    if (hasTarget && options.errorOnExist && !options.force && refusesFolders)
      throw alreadyThere(to);
    const isOneJob = call.release >= 26 && !hasTarget && !options.dereference;
    if ((this.#isNative || isOneJob) && !options.filter)
      return yield* pooled(() => copyDirectory(call, from, to, options));
    if (!hasTarget) yield* mkdir(call, to);
    yield* this.#copyEntries(from, to);
    if (options.preserveTimestamps && call.release >= 26) yield* this.#copyTimes(from, to);
    if (!hasTarget) yield* chmod(call, to, mode);
  }

  *#copyEntries(from: string, to: string): Steps {
    const reader = yield* pooled(() => new DirectoryReader(this.call, from));
    try {
      for (let entry; (entry = yield* reader.next());) {
        const [source, target] = [joinAndTidy(from, entry.name), joinAndTidy(to, entry.name)];
        if (!(yield* this.#isWanted(source, target))) continue;
        const ends = this.#isNative ? undefined : yield* this.#checkEnds(source, target);
        yield* this.#copy(source, target, ends && ends[1] !== undefined);
      }
    } finally {
      yield* reader.close();
    }
  }

  *#copyFile(from: string, to: string, hasTarget: boolean, mode: number): Steps {
    const { call, options } = this;
    if (hasTarget && !options.force) {
      if (!options.errorOnExist) return;
      throw alreadyThere(to);
    }
    if (hasTarget && this.#isNative) return replaceFile(call, from, to, options);
    if (hasTarget) yield* unlink(call, to);
    yield* copyFile(call, from, to, options.mode);
    if (options.preserveTimestamps) {
      if (!(mode & OWNER_WRITES)) yield* chmod(call, to, mode | OWNER_WRITES);
      yield* this.#copyTimes(from, to);
    }
    yield* chmod(call, to, mode);
  }

  *#copyTimes(from: string, to: string): Steps {
    const { atime, mtime } = yield* stat(this.call, from);
    yield* utimes(this.call, to, atime, mtime);
  }

  *#copyLink(from: string, to: string, hasTarget: boolean): Steps {
    const { call } = this;
    const absolute = (link: string, target: string): string =>
      target.startsWith('/') ? target : this.#resolve(`${parentOf(link)}/${target}`);
    const written: string = yield* readlink(call, from);
    const wanted = this.options.verbatimSymlinks ? written : absolute(from, written);
    const isDirectory = call.release >= 26 ? call.uv.leadsToDirectory(from) : undefined;
    let present: string | undefined;
    if (hasTarget) {
      const reading = pooled(() => (present = absolute(to, pathText(call.uv.readlink(to)))));
      const failure = yield* failureOf(reading);
      if (failure && failure.code !== 'EINVAL') throw failure;
    }
    if (present !== undefined) {
      const mayNest = isDirectory ?? (call.release < 24 || call.uv.leadsToDirectory(from));
      if (mayNest && this.#contains(wanted, present)) throw intoItself(wanted, present, to);
      const stats = yield* stat(call, this.#isSync ? to : from);
      if (stats.isDirectory() && this.#contains(present, wanted)) {
        const message = `cannot overwrite ${present} with ${wanted}`;
        throw refusal('CP_SYMLINK_TO_SUBDIRECTORY', message, to);
      }
      yield* unlink(call, to);
    }
    yield* symlink(call, wanted, to);
  }
}
