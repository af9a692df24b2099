// A module keeps its state when a run ends: folders to remove at exit, writes to flush on a timer.
// Those were meant for the swept files, so this stops them on their way to the real disk.

import { AsyncLocalStorage, AsyncResource } from 'node:async_hooks';
import childProcess from 'node:child_process';
import fs from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import timers from 'node:timers';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { FileSystem } from '../../../fs/index.ts';
import type { Loose } from '../../fs/options.ts';
import { codedError } from '../../fs/runtime/errors.ts';
import { wrap, type Handler } from '../context.ts';
import { callers } from '../stacks.ts';

/** The functions of `node:fs` that change something, and which arguments name it. */
const CHANGES: [names: RegExp, targets: number[]][] = [
  [/^((append|write)File|mkdir|mkdtemp|open|rm|rmdir|unlink|writev?)(Sync)?$/, [0]],
  [/^[fl]?(chmod|chown|truncate|utimes)(Sync)?$/, [0]],
  [/^(copyFile|cp|link|symlink)(Sync)?$/, [1]],
  [/^rename(Sync)?$/, [0, 1]],
];
const { O_WRONLY, O_RDWR, O_CREAT, O_TRUNC } = fs.constants;
/** Taken now, so that a test which spies on it does not see our calls. */
const { existsSync } = fs;
const CACHE = /\/(node_modules|\.cache)\//;
/** Up to here, a run's descriptors are the standard streams and its root. */
const LAST_FIXED_FD = 3;

/** A timer or an exit listener that was added after this module loaded, and so is not the test runner's. */
interface Background {
  /** How many runs there had been when it began. Any later one may have handed it work. */
  since: number;
  readonly kind: string;
}
/** `'allowed'` is for the calls that Node makes to carry out one that has passed. */
const origins = new AsyncLocalStorage<Background | 'allowed' | undefined>();

let runs = 0;
let latestTree: FileSystem | undefined;
/** The paths and descriptors that runs have used. A relative path stays so. */
const named = new Set<string | number>();
/** Those paths, and the folders that hold them. */
const namedFolders = new Set<string | number>();
/** For each path that this process has really made, the file whose code did. */
const makers = new Map<string, string>();
const temporaryFolders = new Set<string>();

export function noteRun(files: FileSystem): void {
  runs++;
  latestTree = files;
  const origin = origins.getStore();
  // What starts a run is a test, even if a timer led to it.
  if (typeof origin === 'object') origin.since = Infinity;
}

/** Notes what a call in a run names. */
export function noteCall(name: string, args: unknown[]): void {
  for (const given of args.slice(0, /^(copyFile|cp|link|symlink|rename)/.test(name) ? 2 : 1)) {
    const path = pathOf(given);
    if (typeof given === 'number' && given > LAST_FIXED_FD) named.add(given);
    else if (path && !named.has(path)) notePath(path);
  }
}

function notePath(path: string): void {
  for (const form of [join(path, '.'), join('/', path, '.')]) {
    named.add(form);
    namedFolders.add(form).add(dirname(form));
  }
}

function pathOf(given: unknown): string | undefined {
  if (given instanceof URL) return given.protocol === 'file:' ? fileURLToPath(given) : undefined;
  if (given instanceof Uint8Array) return Buffer.from(given).toString();
  return typeof given === 'string' ? given : undefined;
}

function isNamed(path: string, among = named): boolean {
  // A call that only queues its work names nothing, but its test has put the file in the tree.
  for (const entry of latestTree?.inspect() ?? [])
    if (entry.kind === 'file') notePath(entry.path.slice(1));
  latestTree = undefined;
  return among.has(path) || among.has(relative('', path) || '.');
}

function background(): Background | undefined {
  const origin = origins.getStore();
  return typeof origin === 'object' && origin.since < runs ? origin : undefined;
}

function isTest(frame = ''): boolean {
  const [, main] = process.argv;
  if (/[._-](test|spec)\.\w+[:?]/.test(frame)) return true;
  return (
    Boolean(main) && [main, pathToFileURL(main).href].some((file) => frame.includes(`${file}:`))
  );
}

function isMaker(path: string, frames: string[]): boolean {
  const maker = makers.get(path);
  if (maker !== undefined && ['', ...frames].some((frame) => frame.includes(maker))) return true;
  return dirname(path) !== path && isMaker(dirname(path), frames);
}

/** Why a change may come from a run, if it may. */
function suspicion(name: string, given: unknown): string | undefined {
  const work = background();
  if (typeof given === 'number')
    return work && named.has(given) ? 'a swept run used it' : undefined;
  if (runs === 0 || !pathOf(given)) return undefined;
  const path = resolve(pathOf(given)!);
  if (!(work || isNamed(path)) || temporaryFolders.has(path)) return undefined;
  const exists = existsSync(path);
  if (exists && name.startsWith('mkdir')) return undefined;
  const frames = callers();
  // A test means what it does itself, and so does code that changes what it really made.
  const isMeant = (isTest(frames[0]) && work?.kind !== 'setInterval') || isMaker(path, frames);
  if (isNamed(path) && (work || !isMeant)) {
    return 'a swept run used that path, and may have left this change behind. Sweep with other paths than the real ones';
  }
  if (!work || isMeant || CACHE.test(path)) return undefined;
  // A new file harms nothing, unless a timer puts it among the swept paths, as a save does its draft.
  if (!exists && !(work.kind.startsWith('set') && isNamed(dirname(path), namedFolders)))
    return undefined;
  return `a swept run may have queued this change for a module's ${work.kind} callback. If that module is not under test, import it before 'stdlab/node/redirect'`;
}

function refusal(name: string, target: unknown, reason: string): Error {
  const message = `${name} of ${pathOf(target) ?? target} on the real disk is refused: ${reason}.`;
  return codedError(Error, 'ERR_STDLAB_REFUSED', message);
}

function opensToWrite(flags: unknown): boolean {
  if (typeof flags === 'number') return (flags & (O_WRONLY | O_RDWR | O_CREAT | O_TRUNC)) !== 0;
  return typeof flags === 'string' && /[wa+]/.test(flags);
}

/** Returns the function to call with the result. */
function noteMaker(name: string, given: unknown): (result: unknown) => unknown {
  const path = pathOf(given);
  const isTemporary = name.startsWith('mkdtemp');
  if (!path || (!isTemporary && existsSync(path))) return (result) => result;
  const maker = /([^( ]*):\d+:\d+\)?$/.exec(callers()[0] ?? '')?.[1] ?? '';
  if (!isTemporary) makers.set(resolve(path), maker);
  return (result) => {
    const folder = isTemporary && pathOf(result);
    if (folder) temporaryFolders.add(resolve(folder));
    if (folder) makers.set(resolve(folder), maker);
    return result;
  };
}

function guard(owner: Loose, name: string, targets: number[]): void {
  const returnsPromise = owner === fs.promises;
  const handler: Handler<unknown> = (_, args, call) => {
    if (name.startsWith('open') && !opensToWrite(args[1])) return call();
    const callback = typeof args.at(-1) === 'function' && AsyncResource.bind(args.at(-1));
    for (const target of targets.map((index) => args[index])) {
      const reason = suspicion(name, target);
      if (!reason) continue;
      // What a run made was never on the disk, so to tidy it away at exit takes nothing.
      const isTidying = (process as Loose)._exiting && /^(rm|rmdir|unlink)Sync$/.test(name);
      if (isTidying && isNamed(resolve(pathOf(target) ?? ''))) return undefined;
      const error = refusal(`fs.${name}`, target, reason);
      if (returnsPromise) return Promise.reject(error);
      if (callback) return process.nextTick(callback, error);
      throw error;
    }
    const made = noteMaker(name, args[targets.at(-1)!]);
    const done = (...results: unknown[]): unknown => (made(results[1]), callback(...results));
    const result = origins.run('allowed', call, callback ? args.with(-1, done) : args);
    return returnsPromise ? result.then(made) : made(result);
  };
  wrap(owner, name, handler, () => origins.getStore() !== 'allowed');
}

/** Call this first, so that the routes come in front and pass on only what is outside a run. */
export function guardAgainstLeftovers(): void {
  for (const owner of [fs, fs.promises] as Loose[]) {
    for (const name of Object.keys(owner)) {
      const targets = CHANGES.find(([names]) => names.test(name))?.[1];
      if (targets && owner[name]) guard(owner, name, targets);
    }
  }
  for (const name of ['spawn', 'exec', 'execFile'].flatMap((name) => [name, `${name}Sync`])) {
    const handler: Handler<unknown> = (_, args, call) => {
      const texts = args.flat().filter((arg) => typeof arg === 'string');
      const words = texts.flatMap((text) => [text, ...text.split(/[\s'";]+/)]);
      const path = words.find((word) => /\w/.test(word) && isNamed(resolve(word)));
      if (path) throw refusal(`child_process.${name}`, path, 'a swept run used that path');
      return call();
    };
    wrap(childProcess, name, handler, background);
  }
  for (const owner of [globalThis, timers]) {
    for (const kind of ['setTimeout', 'setInterval'])
      wrap(owner, kind, markTimer, () => background() ?? { since: runs, kind });
  }
  // Listeners are called in the order in which they were added.
  process.prependListener('exit', () => origins.enterWith(undefined));
  for (const kind of ['beforeExit', 'exit']) {
    process.on(kind, () => origins.enterWith({ since: 0, kind }));
  }
}

const markTimer: Handler<Background> = (work, [callback, ...rest], call) => {
  if (typeof callback !== 'function') return call();
  const marked = new Proxy(callback, {
    apply: (...args) => origins.run(work, Reflect.apply, ...args),
  });
  return call([marked, ...rest]);
};
