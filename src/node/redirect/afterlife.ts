import type { CallName, FileSystem } from '../../fs/index.ts';

/** How many calls in a row get each kind of answer. */
const CALLS_PER_STAGE = 200;

/**
 * Answers the raw calls of a run that has ended, or gives `undefined` for one that should throw.
 *
 * A throw is all that can stop JavaScript, and a loop that catches everything and tries again would
 * keep the thread for ever. So if the calls keep coming, they are made on a copy that nobody will
 * see, and then all succeed, and so on in turn until the loop is content.
 */
export function createAfterlife(
  files: FileSystem,
): (name: CallName, args: unknown[]) => number | undefined {
  let count = 0;
  let copy: FileSystem | undefined;
  return (name, args) => {
    switch (Math.floor(count++ / CALLS_PER_STAGE) % 3) {
      case 0:
        return undefined;
      case 1:
        return ((copy ??= files.copy()).raw[name] as (...args: unknown[]) => number)(...args);
      default:
        return name === 'write' || name === 'pwrite' ? (args[1] as Uint8Array).length : 0;
    }
  };
}
