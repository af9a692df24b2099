// Gives each run a `process` of its own: arguments, streams, working directory, events and exit.

import { Console } from 'node:console';
import os from 'node:os';
import { Writable, type Readable } from 'node:stream';
import { parseEnv } from 'node:util';
import type { Loose } from '../../fs/options.ts';
import * as check from '../../fs/runtime/arguments.ts';
import { Libuv, must } from '../../fs/runtime/libuv.ts';
import { stringsOnly } from '../../process/index.ts';
import { perRun, route, routeAll, routeValue, type Handler } from '../context.ts';
import type { Run } from '../run.ts';

const DEFAULT_UMASK = 0o022;
const EXIT_BY_SIGNAL = 128;

const LISTENER_METHODS = [
  'on',
  'once',
  'off',
  'addListener',
  'prependListener',
  'prependOnceListener',
  'removeListener',
  'removeAllListeners',
  'listeners',
  'rawListeners',
  'listenerCount',
];

const stateOf = perRun((): { cwd?: string; umask?: number } => ({}));

const consoleOf = perRun((run) => {
  const [stdout, stderr] = (['stdout', 'stderr'] as const).map(
    (name) => ({ write: (text: string) => run.write(name, text) }) as Loose,
  );
  return new Console({ stdout, stderr, ignoreErrors: false, colorMode: false });
});
const consoleMethods = Object.keys(Console.prototype);

// The global console keeps the streams that it first sees, and those must be the real ones.
const realStreams = { stdout: (console as Loose)._stdout, stderr: (console as Loose)._stderr };

export function routeProcess(): void {
  routeValue(process, 'pid', (run) => run.pid);
  routeValue(process, 'env', (run, real) => stringsOnly({ ...real, ...run.host.env }));
  routeValue(process, 'argv', ({ host, options }, [node, main]) =>
    options.script
      ? [node, options.script, ...host.args.slice(1)]
      : [node, ...(host.args.length > 0 ? host.args : [main])],
  );
  routeStreams();
  routeEvents();
  routeAll(process, {
    exit: (run, [code]) => run.exit(code),
    reallyExit: (run, [code]) => run.die(code),
    abort: (run) => run.die(EXIT_BY_SIGNAL + os.constants.signals.SIGABRT),
    kill,
    loadEnvFile(run, [path = '.env']) {
      const variables = Object.entries(parseEnv(run.fs.readFileSync(path, 'utf8')));
      for (const [name, value] of variables) process.env[name] ??= value;
    },
    cwd,
    chdir(run, [directory]) {
      const path = check.path(directory, 'directory');
      must(() => run.raw.chdir(path), 'chdir', cwd(run), path);
      stateOf(run).cwd = undefined;
    },
    umask(run, [mask]) {
      if (mask === undefined) return stateOf(run).umask ?? DEFAULT_UMASK;
      return run.raw.umask((stateOf(run).umask = check.mode(mask)));
    },
  });
}

/** Node too asks only once between changes. */
function cwd(run: Run): string {
  return (stateOf(run).cwd ??= new Libuv(run.raw).cwd());
}

/** No signal leaves a run. Signal 0 asks whether a process lives, as code that finds a lock file does. */
const kill: Handler = (run, [pid, signal = 'SIGTERM']) => {
  if (signal === 0 && run.isAlive(Number(pid))) return true;
  if (Number(pid) !== process.pid) {
    const errno = -os.constants.errno.ESRCH;
    throw Object.assign(new Error('kill ESRCH'), { errno, code: 'ESRCH', syscall: 'kill' });
  }
  const signals = Object.entries(os.constants.signals);
  const [name, number] = signals.find((pair) => pair.includes(signal)) ?? [];
  if (!name || !number) throw new TypeError(`Unknown signal: ${signal}`);
  if (run.events.listenerCount(name) === 0) run.die(EXIT_BY_SIGNAL + number);
  run.timers.globals.setImmediate(() => run.events.emit(name, name, number));
  return true;
};

function routeStreams(): void {
  for (const [name, fd] of [['stdout', 1] as const, ['stderr', 2] as const]) {
    const write = (run: Run, [data, ...rest]: Loose[]): boolean => {
      const encoding = typeof rest[0] === 'string' ? (rest[0] as BufferEncoding) : undefined;
      run.write(name, typeof data === 'string' ? Buffer.from(data, encoding) : data);
      if (typeof rest.at(-1) === 'function') process.nextTick(rest.at(-1));
      return true;
    };
    if (realStreams[name]) route(realStreams[name], 'write', write);
    routeValue(process, name, (run) => {
      const stream = new Writable({ write: (data, _encoding, done) => write(run, [data, done]) });
      return Object.assign(stream, { fd, write: (...args: unknown[]) => write(run, args) });
    });
  }
  routeValue(process, 'stdin', (run) => {
    const stream = run.fs.createReadStream(null, { fd: 0, autoClose: false }) as Readable;
    return Object.assign(stream, { ref: () => stream, unref: () => stream });
  });
  for (const method of consoleMethods) {
    route(console, method, (run, args) => (consoleOf(run) as Loose)[method](...args));
  }
}

function routeEvents(): void {
  for (const method of LISTENER_METHODS) {
    route(process, method, (run, args) => {
      const result = (run.events as Loose)[method](...args);
      return result === run.events ? process : result;
    });
  }
  // Node reports a throw from a tick, or a rejection, with the failing code's context still in place.
  route(process, 'emit', (run, [event, ...args]) => {
    if (event === 'uncaughtException') run.uncaught(args[0], args[1]);
    else if (event === 'unhandledRejection') run.unhandled(args[0], args[1]);
    else if (event !== 'uncaughtExceptionMonitor') return run.events.emit(event, ...args);
    return true;
  });
  // It does not for a microtask.
  route(globalThis, 'queueMicrotask', (run, [task], original) =>
    typeof task === 'function' ? original([() => run.guard(task)]) : original(),
  );
}
