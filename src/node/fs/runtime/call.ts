import type { FileSystem, RawCalls } from '../../../fs/index.ts';
import { seededChoices } from '../../process/job-queue.ts';
import type { NodeFsOptions } from '../options.ts';
import { Buffers } from './buffers.ts';
import { unsupported } from './errors.ts';
import { Libuv } from './libuv.ts';
import { Pool } from './steps.ts';

/** As much of a `FileSystem` as `node:fs` needs. */
export type Files = Pick<FileSystem, 'raw' | 'limits' | 'usage' | 'hasOverlap' | 'defer'>;

/** What every operation is given first. */
export interface Call {
  /** The three forms of a function do not always make the same system calls. */
  readonly form: 'sync' | 'callback' | 'promise';
  /** The major version of the Node that is followed. */
  readonly release: number;
  readonly files: Files;
  readonly raw: RawCalls;
  readonly uv: Libuv;
  readonly buffers: Buffers;
  readonly pool: Pool;
  readonly options: NodeFsOptions;
  /** For `mkdtemp`'s names. */
  readonly chooseBelow: (limit: number) => number;
  /** Gives the process a warning, once. With a code it is a deprecation. */
  warn(message: string, code?: string): void;
}

/** The release to follow where there is no Node. */
export const DEFAULT_RELEASE = 24;

export function createCalls(files: Files, options: NodeFsOptions): Record<Call['form'], Call> {
  const { seed = 0, release = parseInt(hostProcess()?.versions?.node ?? `${DEFAULT_RELEASE}`) } =
    options;
  if (!Number.isInteger(seed)) throw new RangeError(`seed must be an integer, not ${seed}.`);
  if (!Number.isInteger(release) || release < 20)
    throw new RangeError(`release must be 20 or a later major version of Node, not ${release}.`);
  const warnings = new Set<string>();
  const shared = {
    release,
    files,
    options,
    raw: files.raw,
    uv: new Libuv(files.raw, options.stdio),
    buffers: new Buffers(options),
    pool: new Pool(options, files),
    chooseBelow: seededChoices(seed),
    warn(message: string, code?: string): void {
      if (warnings.has(message)) return;
      warnings.add(message);
      hostProcess()?.emitWarning?.(message, code ? 'DeprecationWarning' : 'Warning', code);
    },
  };
  return {
    sync: { form: 'sync', ...shared },
    callback: { form: 'callback', ...shared },
    promise: { form: 'promise', ...shared },
  };
}

interface HostProcess {
  readonly versions?: { node?: string };
  getBuiltinModule?(name: string): unknown;
  getuid?(): number;
  getgid?(): number;
  emitWarning?(message: string, type: string, code?: string): void;
}

/** Node's `process`, if this is Node. */
export function hostProcess(): HostProcess | undefined {
  return (globalThis as { process?: object }).process;
}

/** One of Node's other modules, which `user` cannot do without. */
export function hostModule<Name extends 'stream' | 'readline'>(
  { options }: Call,
  name: Name,
  user: string,
): NonNullable<NodeFsOptions[Name]> {
  const module = options[name] ?? hostProcess()?.getBuiltinModule?.(`node:${name}`);
  if (module) return module as NonNullable<NodeFsOptions[Name]>;
  throw unsupported(user, `there is no node:${name} here, so pass one as the ${name} option`);
}
