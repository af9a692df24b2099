import { syncBuiltinESMExports } from 'node:module';
import type { FileSystem } from '../../fs/index.ts';
import type { SweptRun } from '../../race/index.ts';
import { plainHost } from './host.ts';
import { routeBackgroundWork, watchBackgroundWork } from './routes/background.ts';
import { refuseEscapes } from './routes/escapes.ts';
import { forgetRetries, routeFileCalls } from './routes/files.ts';
import { noteRun } from './routes/leftovers.ts';
import { routeProcess } from './routes/process.ts';
import { routeRandomness } from './routes/randomness.ts';
import { routeTime } from './routes/time.ts';
import { Run, type RunOptions } from './run.ts';

export function installRoutes(): void {
  routeFileCalls();
  routeRandomness();
  routeBackgroundWork();
  refuseEscapes();
  routeProcess();
  routeTime();
  syncBuiltinESMExports();
}

/** Settles once the last run has gone, which can be a few turns after the sweep has ended it. */
let leaving: Promise<unknown> | undefined;

/** Whether it is a second process that runs inside a call of the first, and so cannot wait for anything. */
export function isNested(fs: FileSystem, host: SweptRun = plainHost): boolean {
  return fs.pid > 1 && !host.mayWait;
}

export function startRun(
  fs: FileSystem,
  host: SweptRun = plainHost,
  prepare: () => RunOptions & { code(): unknown },
): unknown {
  const isSecond = isNested(fs, host);
  if (leaving && !isSecond) return leaving.then(() => startRun(fs, host, prepare));
  host.signal.throwIfAborted();
  // Test runners and libraries replace these after we have loaded.
  routeProcess();
  routeTime();

  noteRun(fs);
  const { code, ...options } = prepare();
  const stopWatching = watchBackgroundWork();
  const { cwd, chdir } = process;
  const onGone = (): void => {
    stopWatching();
    // If graceful-fs loaded during the run, it would give the run's directory as the real one.
    Object.assign(process, { cwd, chdir });
    options.onGone?.();
    if (isSecond) return;
    forgetRetries();
    leaving = undefined;
  };
  const result = new Run(fs, host, { ...options, onGone }).execute(code);
  if (result instanceof Promise && !isSecond) leaving = result.catch(() => {});
  return result;
}
