import { Readable, Writable } from 'readable-stream';
import { errnoMessage, errnoName, type Failure } from '../../../fs/index.ts';
import type { Stream } from '../../task.ts';
import { coded, requireFunction, unsupported } from './errors.ts';
import type { EventLoop } from './event-loop.ts';
import type { NodeHost } from './host.ts';
import { Buffer } from './modules/buffer.ts';
import { EventEmitter } from './modules/events.ts';

/** The release whose behaviour the modules follow. */
const nodeVersion = '20.19.0';
const execPath = '/usr/bin/node';
const inputChunkBytes = 65_536;
const NANOSECONDS = { inMillisecond: 1e6, inSecond: 1e9 };

export type Process = EventEmitter & { exitCode?: number | string; env: Record<string, string> };

/** What the `process` object reaches through its `NodeProcess`. */
export interface ProcessLinks extends NodeHost {
  readonly loop: EventLoop;
  readonly performance: Performance;
  /** Takes some of standard input, and gives how much. */
  read(buffer: Uint8Array): number;
  exit(code?: number | string): never;
}

/** The object that a Node program knows as `process`. */
export function createProcess(links: ProcessLinks): Process {
  const { fs, loop, write, performance, sweep } = links;
  // A reading would move a sweep's clock, which starts at nought anyway.
  const startedAt = sweep ? 0 : performance.now();
  const streams: { stdin?: Readable; stdout?: Writable; stderr?: Writable } = {};
  let directory: string | undefined;

  const members = {
    title: 'node',
    version: `v${nodeVersion}`,
    versions: { node: nodeVersion },
    release: { name: 'node' },
    platform: 'linux',
    arch: 'x64',
    pid: fs.pid,
    ppid: 0,
    argv: [execPath, links.script, ...links.args],
    argv0: 'node',
    execPath,
    execArgv: [],
    env: stringsOnly({ ...links.env }),
    exitCode: undefined,
    exit: links.exit,
    get stdin() {
      return (streams.stdin ??= inputStream(links));
    },
    get stdout() {
      return (streams.stdout ??= outputStream('stdout', links));
    },
    get stderr() {
      return (streams.stderr ??= outputStream('stderr', links));
    },
    nextTick(callback: (...args: unknown[]) => void, ...args: unknown[]) {
      requireFunction(callback);
      const tick = (): void => callback(...args);
      // A stream opens its file in a tick.
      const inContext = links.sweep?.captureContext?.();
      loop.nextTick(inContext ? () => inContext(tick) : tick);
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
    uptime: () => (performance.now() - startedAt) / 1000,
    hrtime: hrtimeOn(performance),
    emitWarning(warning: string | Error, type?: string | { type?: string }) {
      const name = (typeof type === 'string' ? type : type?.type) ?? 'Warning';
      const error = warning instanceof Error ? warning : Object.assign(Error(warning), { name });
      loop.nextTick(() => {
        write('stderr', `(node:${fs.pid}) ${error}\n`);
        process.emit('warning', error);
      });
    },
    // A worker cannot measure itself, and scripts mostly just print these.
    memoryUsage: () => ({ rss: 0, heapTotal: 0, heapUsed: 0, external: 0, arrayBuffers: 0 }),
    cpuUsage: () => ({ user: 0, system: 0 }),
    // Signal 0 only asks whether a process exists, as code that finds a lock file does.
    kill(pid: number, signal?: number | string) {
      if (signal !== 0) unsupported('process', ['kill']).kill();
      if ([fs.pid, sweep?.otherPid].includes(Number(pid))) return true;
      throw Object.assign(coded('ESRCH', new Error('kill ESRCH')), { errno: -3, syscall: 'kill' });
    },
    ...unsupported('process', ['abort', 'binding', 'dlopen']),
    [Symbol.toStringTag]: 'process',
  };
  const process = new EventEmitter() as Process;
  return Object.defineProperties(process, Object.getOwnPropertyDescriptors(members));
}

function stringsOnly(env: Record<string, string>): Record<string, string> {
  return new Proxy(env, { set: (target, name, value) => Reflect.set(target, name, String(value)) });
}

function inputStream({ loop, read }: ProcessLinks): Readable {
  const stream = new Readable({
    read: () =>
      loop.queueIo(() => {
        const chunk = Buffer.alloc(inputChunkBytes);
        const length = read(chunk);
        stream.push(length > 0 ? chunk.subarray(0, length) : null);
      }),
  });
  return Object.assign(stream, { fd: 0 });
}

function outputStream(name: Stream, { write }: ProcessLinks): Writable {
  const stream = new Writable({
    write(chunk: Uint8Array, _encoding, done) {
      write(name, chunk);
      done();
    },
  });
  return Object.assign(stream, { fd: name === 'stdout' ? 1 : 2 });
}

function hrtimeOn(performance: Performance): object {
  const nanoseconds = (): number => Math.round(performance.now() * NANOSECONDS.inMillisecond);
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
