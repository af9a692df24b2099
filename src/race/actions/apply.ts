import { AT_SYMLINK_NOFOLLOW, emptyStat, errnoMessage, escapeName } from '../../fs/index.ts';
import type { FileSystem } from '../../fs/index.ts';
import { checkAction, type Action, type PlainPath } from './action.ts';

/** The changes that actions are made of. Each throws if it cannot be done. */
export interface Editor {
  deleteTree(path: PlainPath): void;
  makeDir(path: PlainPath): void;
  rename(from: PlainPath, to: PlainPath): void;
  writeFile(path: PlainPath, contents: string | Uint8Array): void;
}

/** Hands a change the means to alter one tree. */
export type Edit = <Result>(change: (editor: Editor) => Result) => Result;

/** Makes the change from a process of its own, which the program's interceptions do not cover. */
export function editFileSystem<Result>(fs: FileSystem, change: (editor: Editor) => Result): Result {
  const other = fs.spawn();
  const { root, raw } = other;
  try {
    return change({
      deleteTree(path) {
        // To `Dir`, what is already gone is no error. Here it means that nothing was tested.
        const result = raw.fstatat(root.fd, path, emptyStat(), AT_SYMLINK_NOFOLLOW);
        if (result < 0) throw new Error(`${escapeName(path)}: ${errnoMessage(result)}`);
        root.deleteTree(path);
      },
      makeDir: (path) => root.makeDir(path),
      rename: (from, to) => root.rename(from, to),
      writeFile: (path, contents) => root.writeFile(path, contents),
    });
  } finally {
    other.exit();
  }
}

/**
 * Does an action to a file system now, from a process of its own. Returns why it could not be done,
 * or null. `fail` changes no file, so here it does nothing.
 */
export function applyAction(fs: FileSystem, action: Action): string | null {
  checkAction(action);
  return editFileSystem(fs, (editor) => applyWith(editor, action));
}

export function applyWith(editor: Editor, action: Action): string | null {
  try {
    if ('deleteTree' in action) editor.deleteTree(action.deleteTree);
    else if ('rename' in action) editor.rename(action.rename, action.to);
    else if ('writeFile' in action) editor.writeFile(action.writeFile, action.contents ?? '');
    else if ('makeDir' in action) editor.makeDir(action.makeDir);
    else if ('recreateDir' in action) {
      editor.deleteTree(action.recreateDir);
      editor.makeDir(action.recreateDir);
    }
    return null;
  } catch (error) {
    return error instanceof Error ? error.message : String(error);
  }
}
