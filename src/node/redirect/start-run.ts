import { syncBuiltinESMExports } from 'node:module';
import type { FileSystem } from '../../fs/index.ts';
import type { SweptRun } from '../../process/index.ts';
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

export function startRun(
  fs: FileSystem,
  host: SweptRun = plainHost,
  prepare: () => RunOptions & { code(): unknown },
): unknown {
  host.signal.throwIfAborted();
  noteRun(fs);
  const { code, ...options } = prepare();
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
