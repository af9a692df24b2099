import { Readable, Writable } from 'readable-stream';
import { errnoMessage, errnoName, type Failure } from '../../../fs/index.ts';
import type { Stream } from '../../task.ts';
import type { NodeFs } from '../../../node/index.ts';
import { checkFunction, stringsOnly } from '../../../node/process/index.ts';
import { coded, unsupported } from './errors.ts';
import { Buffer } from './modules/buffer.ts';
import { EventEmitter } from './modules/events.ts';
import { parseEnv } from './modules/util.ts';
import type { WorkerProcess } from './worker-process.ts';

/** The release whose behaviour the modules follow. */
export const release = 24;
const nodeVersion = `${release}.16.0`;
const execPath = '/usr/bin/node';
const inputChunkBytes = 65_536;
const NANOSECONDS = { inMillisecond: 1e6, inSecond: 1e9 };

export type Process = EventEmitter & {
  exitCode?: number | string | null;
  env: Record<string, string>;
};

/** The object that a Node program knows as `process`. */
export function createProcess(node: WorkerProcess, performance: Performance): Process {
  const { fs, script, args, env, sleep } = node.host;
  // A reading would move a sweep's clock, which starts at nought anyway.
  const startedAt = sleep ? 0 : performance.now();
  const streams: { stdin?: Readable; stdout?: Writable; stderr?: Writable } = {};
  let directory: string | undefined;

  const members = {
    title: 'node',
    version: `v${nodeVersion}`,
    versions: { node: nodeVersion },
    release: { name: 'node' },
    platform: 'linux',
    arch: 'x64',
    pid: node.pid,
    ppid: 0,
    argv: [execPath, script, ...args],
    argv0: 'node',
    execPath,
    execArgv: [],
    env: stringsOnly({ ...env }),
    exitCode: undefined,
    exit: (code?: number | string) => node.exit(code),
    get stdin() {
      return (streams.stdin ??= inputStream(node));
    },
    get stdout() {
      return (streams.stdout ??= outputStream('stdout', node));
    },
    get stderr() {
      return (streams.stderr ??= outputStream('stderr', node));
    },
    nextTick(callback: (...args: unknown[]) => void, ...args: unknown[]) {
      checkFunction(callback, 'callback');
      node.nextTick(() => callback(...args));
    },
    // Like Node, it asks once, and again only after `chdir`.
    cwd() {
      if (directory !== undefined) return directory;
      const found = fs.sys.getcwd();
      if (!found.ok) throw systemError(found, 'uv_cwd');
      return (directory = new TextDecoder().decode(found.value));
    },
    chdir(path: string) {
      const result = fs.sys.chdir(path);
      if (!result.ok) throw systemError(result, 'chdir', path);
      directory = undefined;
    },
    umask(mask?: number | string) {
      const old = fs.raw.umask(typeof mask === 'string' ? parseInt(mask, 8) : (mask ?? 0));
      if (mask === undefined) fs.raw.umask(old);
      return old;
    },
    ...Object.fromEntries(['getuid', 'geteuid', 'getgid', 'getegid'].map((get) => [get, () => 0])),
    loadEnvFile(path = '.env') {
      const text = (node.module('fs') as NodeFs).readFileSync(path, 'utf8');
      for (const [name, value] of Object.entries(parseEnv(text))) process.env[name] ??= value;
    },
    uptime: () => (performance.now() - startedAt) / 1000,
    hrtime: hrtimeOn(performance, node.pid),
    emitWarning(warning: string | Error, type?: string | { type?: string }) {
      const name = (typeof type === 'string' ? type : type?.type) ?? 'Warning';
      const error = warning instanceof Error ? warning : Object.assign(Error(warning), { name });
      node.nextTick(() => {
        node.write('stderr', `(node:${node.pid}) ${error}\n`);
        process.emit('warning', error);
      });
    },
    // A worker cannot measure itself, and scripts mostly just print these.
    memoryUsage: () => ({ rss: 0, heapTotal: 0, heapUsed: 0, external: 0, arrayBuffers: 0 }),
    cpuUsage: () => ({ user: 0, system: 0 }),
    // Signal 0 only asks whether a process exists, as code that finds a lock file does.
    kill(pid: number, signal?: number | string) {
      if (signal !== 0) unsupported('process', ['kill']).kill();
      if (node.isAlive(Number(pid))) return true;
      throw Object.assign(coded('ESRCH', new Error('kill ESRCH')), { errno: -3, syscall: 'kill' });
    },
    ...unsupported('process', ['abort', 'binding', 'dlopen']),
    [Symbol.toStringTag]: 'process',
  };
  const process = new EventEmitter() as Process;
  return Object.defineProperties(process, Object.getOwnPropertyDescriptors(members));
}

function inputStream(node: WorkerProcess): Readable {
  const stream = new Readable({
    read: () =>
      node.loop.addJob(() => {
        const chunk = Buffer.alloc(inputChunkBytes);
        const length = node.read(chunk);
        stream.push(length > 0 ? chunk.subarray(0, length) : null);
      }),
  });
  return Object.assign(stream, { fd: 0 });
}

function outputStream(name: Stream, node: WorkerProcess): Writable {
  const stream = new Writable({
    write(chunk: Uint8Array, _encoding, done) {
      node.write(name, chunk);
      done();
    },
  });
  return Object.assign(stream, { fd: name === 'stdout' ? 1 : 2 });
}

/** No two processes get the same reading, since programs use it to make unique names. */
function hrtimeOn(performance: Performance, pid: number): object {
  const nanoseconds = (): number => Math.round(performance.now() * NANOSECONDS.inMillisecond) + pid;
  function hrtime([seconds, rest] = [0, 0]): [number, number] {
    const passed = nanoseconds() - seconds * NANOSECONDS.inSecond - rest;
    return [Math.floor(passed / NANOSECONDS.inSecond), passed % NANOSECONDS.inSecond];
  }
  return Object.assign(hrtime, { bigint: () => BigInt(nanoseconds()) });
}

function systemError({ number }: Failure, syscall: string, path?: string): Error {
  const code = errnoName(number) ?? 'UNKNOWN';
  const message = `${code}: ${errnoMessage(number).toLowerCase()}, ${syscall}`;
  const error = new Error(path === undefined ? message : `${message} '${path}'`);
  return Object.assign(coded(code, error), { errno: -number, syscall }, path && { path });
}
