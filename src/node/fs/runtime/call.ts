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
  readonly files: Files;
  readonly raw: RawCalls;
  readonly uv: Libuv;
  readonly buffers: Buffers;
  readonly pool: Pool;
  readonly options: NodeFsOptions;
  /** For `mkdtemp`'s names. */
  readonly chooseBelow: (limit: number) => number;
}

export function createCalls(files: Files, options: NodeFsOptions): Record<Call['form'], Call> {
  const { seed = 0 } = options;
  if (!Number.isInteger(seed)) throw new RangeError(`seed must be an integer, not ${seed}.`);
  const shared = {
    files,
    options,
    raw: files.raw,
    uv: new Libuv(files.raw, options.stdio),
    buffers: new Buffers(options),
    pool: new Pool(options, files),
    chooseBelow: seededChoices(seed),
  };
  return {
    sync: { form: 'sync', ...shared },
    callback: { form: 'callback', ...shared },
    promise: { form: 'promise', ...shared },
  };
}

/** Node's `process`, if this is Node. */
export function hostProcess():
  { getBuiltinModule?(name: string): unknown; getuid?(): number; getgid?(): number } | undefined {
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
