import { AT_SYMLINK_NOFOLLOW, emptyStat, errnoMessage, escapeName } from '../../fs/index.ts';
import type { FileSystem } from '../../fs/index.ts';
import { mergeLimits, NESTED_LIMITS } from '../budget.ts';
import { FixedWorld } from '../fixed-world.ts';
import { callAtOnce, type SweptFunction } from '../function-process.ts';
import type { PlainPath } from '../invocation.ts';
import { parentOf, toPath } from '../names.ts';
import { checkAction, invocationOf, resultOfRun, secondProgramOf, type Action } from './action.ts';
import { contentsOf } from './edits.ts';

/** The changes that another process can make to a tree. Each throws if it cannot be done. */
export interface Editor {
  deleteTree(path: PlainPath): void;
  makeDir(path: PlainPath): void;
  readFile?(path: PlainPath): Uint8Array;
  rename(from: PlainPath, to: PlainPath): void;
  symLink(target: PlainPath, path: PlainPath): void;
  writeFile(path: PlainPath, contents: string | Uint8Array): void;
}

/** A WASI program cannot follow a link to an absolute path, so `relativeLinks` spells it another way. */
function editorOf(fs: FileSystem, relativeLinks: boolean): Editor {
  const { root, raw } = fs;
  return {
    deleteTree(path) {
      // To `Dir`, what is already gone is no error. Here it means that nothing was tested.
      const result = raw.fstatat(root.fd, path, emptyStat(), AT_SYMLINK_NOFOLLOW);
      if (result < 0) throw new Error(`${escapeName(path)}: ${errnoMessage(result)}`);
      root.deleteTree(path);
    },
    makeDir: (path) => root.makeDir(path),
    readFile: (path) => root.readFile(path),
    rename: (from, to) => root.rename(from, to),
    symLink(target, path) {
      root.deleteTree(path);
      root.symLink(relativeLinks ? relativeTarget(fs, target, path) : target, path);
    },
    writeFile: (path, contents) => root.writeFile(path, contents),
  };
}

function relativeTarget({ root }: FileSystem, target: PlainPath, link: PlainPath): PlainPath {
  const escaped = escapeName(target);
  if (!escaped.startsWith('/')) return target;
  const directory = root.realpath(toPath(parentOf(escapeName(link))));
  const [from, to] = [escapeName(directory), escaped].map((path) =>
    path.split('/').filter(Boolean),
  );
  // It climbs no higher than it must, so as to stay inside a preopen that holds both.
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  const climb = from.slice(shared).map(() => '..');
  return toPath([...climb, ...to.slice(shared)].join('/') || '.');
}

/** Returns why the change could not be made, or null. An action that is no such change does nothing. */
export function applyWith(editor: Editor, action: Action): string | null {
  try {
    if ('deleteTree' in action) editor.deleteTree(action.deleteTree);
    else if ('rename' in action) editor.rename(action.rename, action.to);
    else if ('writeFile' in action) editor.writeFile(action.writeFile, action.contents ?? '');
    else if ('copyFile' in action)
      editor.writeFile(action.to, contentsOf(editor.readFile!(action.copyFile), action.change));
    else if ('makeDir' in action) editor.makeDir(action.makeDir);
    else if ('symLink' in action) editor.symLink(action.to, action.symLink);
    else if ('recreateDir' in action) {
      editor.deleteTree(action.recreateDir);
      editor.makeDir(action.recreateDir);
    }
    return null;
  } catch (error) {
    return error instanceof Error ? error.message : String(error);
  }
}

/** Does an action from a process of its own, which the program's interceptions do not cover. */
export function applyFromOutside(
  fs: FileSystem,
  action: Action,
  relativeLinks: boolean,
): string | null {
  return inProcess(spawnOutsider(fs), (other) => applyWith(editorOf(other, relativeLinks), action));
}

/** Its umask and directory are its own, or what it does would depend on how far the program had come. */
export function spawnOutsider(fs: FileSystem): FileSystem {
  const other = fs.spawn();
  other.raw.umask(0o022);
  other.raw.chdir('/');
  return other;
}

export function inProcess<Result>(fs: FileSystem, work: (fs: FileSystem) => Result): Result {
  try {
    return work(fs);
  } finally {
    fs.exit();
  }
}

/**
 * Does an action to a file system now, from a process of its own. Returns why it could not be done,
 * or null. A fault needs a program, so here it does nothing.
 */
export function applyAction(fs: FileSystem, action: Action): string | null {
  checkAction(action);
  const second = secondProgramOf(action);
  if (!second) return inProcess(fs.spawn(), (other) => applyWith(editorOf(other, false), action));
  const { program } = second;
  if (typeof program !== 'function') {
    throw new TypeError('Only a function can be run at once. For a program, use runWasi.');
  }
  const start = {
    ...invocationOf(second, {}),
    world: FixedWorld.of(1),
    limits: mergeLimits(NESTED_LIMITS),
  };
  const run = inProcess(spawnOutsider(fs), (other) =>
    callAtOnce(program as SweptFunction, other, start),
  );
  return resultOfRun(run).error;
}
