import { AT_SYMLINK_NOFOLLOW, emptyStat, errnoMessage, escapeName } from '../../fs/index.ts';
import type { FileSystem } from '../../fs/index.ts';
import type { Editor, PlainPath } from '../../wasi/engine.ts';
import { parentOf, toPath } from '../names.ts';
import type { Action } from './action.ts';

/** A WASI program cannot follow a link to an absolute path, so `relativeLinks` spells it another way. */
export function editorOf(fs: FileSystem, relativeLinks: boolean): Editor {
  const { root, raw } = fs;
  return {
    deleteTree(path) {
      // To `Dir`, what is already gone is no error. Here it means that nothing was tested.
      const result = raw.fstatat(root.fd, path, emptyStat(), AT_SYMLINK_NOFOLLOW);
      if (result < 0) throw new Error(`${escapeName(path)}: ${errnoMessage(result)}`);
      root.deleteTree(path);
    },
    makeDir: (path) => root.makeDir(path),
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
