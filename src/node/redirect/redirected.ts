import type { FileSystem } from '../../fs/index.ts';
import type { SweptRun } from '../../process/index.ts';
import { startRun } from './start-run.ts';

/** A function that `sweep` and `explore` take as a program. */
export type Redirected = (fs: FileSystem, run?: SweptRun) => unknown;

/**
 * Makes code that uses `node:fs` into a program to sweep. While it runs, and in all that it begins,
 * `node:fs` reaches the swept file system. Other code in the process still reaches the disk. Import
 * this module before the libraries under test.
 *
 * A run lasts until its callbacks, streams and timers are done. An uncaught error, a rejection or
 * `process.exit` ends that run alone. This is no sandbox for hostile code.
 */
export function redirected(code: () => unknown): Redirected {
  if (typeof code !== 'function') {
    throw new TypeError("redirected takes a function, such as () => copy('/data', '/out').");
  }
  return (fs, host) => startRun(fs, host, () => ({ code }));
}
