import type { FileSystem, RawCalls } from '../../../fs/index.ts';
import { seededChoices } from '../../process/job-queue.ts';
import type { Loose, NodeFsOptions } from '../options.ts';
import { Buffers } from './buffers.ts';
import { unsupported } from './errors.ts';
import { Libuv } from './libuv.ts';
import { Pool, type Steps } from './steps.ts';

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
  /** The tree has no owners, so every file belongs to whoever asks. */
  readonly owner: { readonly uid: number; readonly gid: number };
  /** For `mkdtemp`'s names. */
  readonly chooseBelow: (limit: number) => number;
  /** Gives the process a warning, once. With a code it is a deprecation. */
  warn(message: string, code?: string): void;
}

export type Operation = (call: Call, ...args: Loose[]) => Steps<Loose>;

/** The release to follow where there is no Node. */
const DEFAULT_RELEASE = '24';
const FIRST_USER_ID = 1000;

export function createCalls(files: Files, options: NodeFsOptions): Record<Call['form'], Call> {
  const host = hostProcess();
  const { seed = 0, release = parseInt(host?.versions?.node ?? DEFAULT_RELEASE) } = options;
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
    owner: { uid: host?.getuid?.() ?? FIRST_USER_ID, gid: host?.getgid?.() ?? FIRST_USER_ID },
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

/** Node's `process`, if this is Node. */
const hostProcess = (): Loose => (globalThis as Loose).process;

/** One of Node's other modules, which `user` cannot do without. */
export function hostModule({ options }: Call, name: 'stream' | 'readline', user: string): Loose {
  const module = options[name] ?? hostProcess()?.getBuiltinModule?.(`node:${name}`);
  if (module) return module;
  throw unsupported(user, `there is no node:${name} here, so pass one as the ${name} option`);
}
