import { syncBuiltinESMExports } from 'node:module';
import type { FileSystem } from '../../fs/index.ts';
import type { SweptRun } from '../../process/index.ts';
import { routeBackgroundWork, watchBackgroundWork } from './routes/background.ts';
import { refuseEscapes } from './routes/escapes.ts';
import { forgetRetries, routeFileCalls } from './routes/files.ts';
import { noteRun } from './routes/leftovers.ts';
import { routeProcess } from './routes/process.ts';
import { routeRandomness } from './routes/randomness.ts';
import { routeTime } from './routes/time.ts';
import { Run } from './run.ts';

// Not beside `Run`, whose declarations would make every user need Node's types.
export interface RunOptions {
  /** The path of a script, which has the process to itself. A function shares it with its test. */
  readonly script?: string;
  /** The real folder that the swept files are a copy of. */
  readonly tree?: string;
  /** Hears of the error that ends a script, and of its file and line. */
  readonly onCrash?: (error: unknown, place: string) => void;
  readonly onRefusal?: (error: Error) => void;
  /** Called once none of the run's code can execute any more. */
  readonly onGone?: () => void;
}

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
  return (fs, host) => startRun(fs, host, code);
}

const writeTo = {
  stdout: process.stdout.write.bind(process.stdout),
  stderr: process.stderr.write.bind(process.stderr),
};

/** For a redirected function that is called by hand, outside any sweep. */
const plainHost: SweptRun = {
  args: [],
  env: {},
  stdin: new Uint8Array(),
  seed: 0,
  signal: new AbortController().signal,
  tracksOrigins: false,
  mayWait: false,
  isAlive: () => false,
  takeOver: () => undefined,
  write: (stream, data) => void writeTo[stream](data),
  exit(exitCode) {
    throw Object.assign(new Error(`The code exited with ${exitCode}.`), { exitCode });
  },
  sleep() {},
  noteClockReading: () => 0,
  attribute: (_origin, work) => work(),
};

export function installRoutes(): void {
  routeFileCalls();
  routeRandomness();
  routeBackgroundWork();
  refuseEscapes();
  routeProcess();
  routeTime();
  syncBuiltinESMExports();
}

export function startRun(
  fs: FileSystem,
  host = plainHost,
  code: () => unknown,
  options: RunOptions = {},
): unknown {
  host.signal.throwIfAborted();
  noteRun(fs);
  const stopWatching = watchBackgroundWork();
  const { cwd, chdir } = process;
  const onGone = (): void => {
    stopWatching();
    // If graceful-fs loaded during the run, it would give the run's directory as the real one.
    Object.assign(process, { cwd, chdir });
    options.onGone?.();
    forgetRetries();
  };
  const run = new Run(fs, host, { ...options, onGone });
  // Test runners and libraries replace these after we have loaded.
  routeProcess();
  routeTime();
  return run.execute(code);
}
