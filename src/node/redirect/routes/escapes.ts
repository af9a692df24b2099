// Refuses what would leave the redirection and reach the real machine.

import childProcess from 'node:child_process';
import dgram from 'node:dgram';
import Module, { createRequire } from 'node:module';
import net from 'node:net';
import v8 from 'node:v8';
import type { Loose } from '../../fs/options.ts';
import { anyRun, currentRun, route, routeValue, type Handler } from '../context.ts';
import type { Run } from '../run.ts';

/** What writes from native code, another thread or another process, in the Nodes that have it. */
const ESCAPES = {
  child_process: ['spawn', 'spawnSync', 'exec', 'execSync', 'execFile', 'execFileSync', 'fork'],
  crypto: ['setEngine'],
  module: ['register'],
  process: ['execve'],
  trace_events: ['createTracing'],
  v8: ['writeHeapSnapshot', 'setHeapSnapshotNearHeapLimit', 'takeCoverage'],
  worker_threads: ['Worker'],
  'node:ffi': ['dlopen', 'DynamicLibrary'],
  'node:sqlite': ['DatabaseSync', 'backup'],
  'node:wasi': ['WASI'],
};

function refusing(name: string): (run: Run) => never {
  return (run) => run.refuse(name, 'it would use the real disk');
}

export function refuseEscapes(): void {
  // The functions are refused and not their modules, since there are many ways to get a module.
  for (const [id, names] of Object.entries(ESCAPES)) {
    const module = loadQuietly(id);
    for (const name of module ? names : []) route(module, name, refusing(`${id}.${name}`));
  }
  // All that is asynchronous ends here, as the promise form of `exec` does without passing above.
  route(childProcess.ChildProcess.prototype, 'spawn', refusing('child_process'));
  if ('Worker' in globalThis) route(globalThis, 'Worker', refusing('Worker'));
  route(process, 'dlopen', (run, [, file]) => refusing(`The native add-on ${file}`)(run), anyRun);
  refuseOpenedEarlier();
  routeSettings();
  refuseNetwork();
}

/** Gives nothing for a module that this Node lacks, and does not warn that one is experimental. */
function loadQuietly(id: string): Loose {
  const { emitWarning } = process;
  process.emitWarning = () => {};
  try {
    return createRequire(import.meta.url)(id);
  } catch {
    return undefined;
  } finally {
    process.emitWarning = emitWarning;
  }
}

/** A database that a module opened when it loaded is as real in a run as a new one. */
function refuseOpenedEarlier(): void {
  const refuseMethods = (name: string, prototype: object | undefined): void => {
    const members = Object.entries(Object.getOwnPropertyDescriptors(prototype ?? {}));
    for (const [key, { value }] of members) {
      if (value && key !== 'constructor') route(prototype, key, refusing(name));
    }
  };
  refuseMethods('node:wasi', loadQuietly('node:wasi')?.WASI.prototype);
  const sqlite = loadQuietly('node:sqlite');
  if (sqlite) {
    // Not all of its classes are exported.
    const database = new sqlite.DatabaseSync(':memory:');
    const statement = database.prepare('select 1');
    for (const one of [database, statement, database.createTagStore?.()].filter(Boolean)) {
      refuseMethods('node:sqlite', Object.getPrototypeOf(one));
    }
    database.close();
  }
  // Without a file it stores nothing, and libraries look whether it is there.
  if (`${process.execArgv} ${process.env.NODE_OPTIONS}`.includes('--localstorage-file')) {
    refuseMethods('localStorage', (globalThis as Loose).Storage?.prototype);
    if ('localStorage' in globalThis)
      routeValue(globalThis, 'localStorage', refusing('localStorage'));
  }
}

/** These have Node write files later. A program does the same without them, so most are only ignored. */
function routeSettings(): void {
  const status = (Module as Loose).constants?.compileCacheStatus.DISABLED;
  route(Module, 'enableCompileCache', () => ({ status }));
  route(Module, 'flushCompileCache', () => {});
  route(v8, 'setFlagsFromString', (run, [flags], original) =>
    /log|prof|trace|redirect|dump/.test(flags) ? refusing(`The flag ${flags}`)(run) : original(),
  );
  route(process.report, 'writeReport', refusing('process.report.writeReport'));
  for (const [key, real] of Object.entries(Object.getOwnPropertyDescriptors(process.report))) {
    if (!real.set) continue;
    const set = (value: unknown): void =>
      void (currentRun() ?? real.set!.call(process.report, value));
    Object.defineProperty(process.report, key, { set });
  }
}

function refuseNetwork(): void {
  // A test may talk to a server of its own. A script would repeat its requests in every run.
  const unlessScript =
    (name: string): Handler =>
    (run, _args, original) =>
      run.options.script ? run.refuse(name, 'every run would use the real network') : original();
  route(net.Socket.prototype, 'connect', unlessScript('net.connect'));
  route(dgram, 'createSocket', unlessScript('dgram.createSocket'));
  route(globalThis, 'fetch', unlessScript('fetch'));
  route(net.Server.prototype, 'listen', (run, args, original, self) => {
    // A Unix socket is a file, unless its name begins with NUL.
    const path = args[0]?.path ?? args[0];
    const isFile = typeof path === 'string' && Number.isNaN(Number(path)) && path[0] !== '\0';
    return (isFile ? refusing : unlessScript)('server.listen')(run, args, original, self);
  });
}
