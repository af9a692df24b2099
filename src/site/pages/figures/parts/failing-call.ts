import { FileSystem, FsError } from '../../../../fs/index.ts';
import type { CallName, ErrnoName } from '../../../../fs/index.ts';

/** A file system with a file and an empty directory, on which the next such call fails. */
export function failingOnce(call: CallName, fail: ErrnoName | number): FileSystem {
  const fs = new FileSystem();
  fs.root.writeFile('file', 'text');
  fs.root.makeDir('dir');
  fs.intercept({ call, nth: 1, fail });
  return fs;
}

/** What a method of the portable layer throws, if it does. */
export function errorOf(attempt: () => unknown): FsError | undefined {
  try {
    attempt();
    return undefined;
  } catch (error) {
    if (error instanceof FsError) return error;
    throw error;
  }
}
