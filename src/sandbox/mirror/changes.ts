// A run works on a copy of the page's files, and sends its calls back for the page to repeat.
// Only types come from `fs` here, so that an embed can hold this without loading that.
import * as v from 'valibot';
import type { CallName, CallRecord, TracedArgument } from '../../fs/index.ts';

/** What one run may do to the page's files. `content/limits/shell.md` states these to visitors. */
export const changeLimits = {
  /** Each is a message, so this stays under the sandbox's own limit on those. */
  changes: 200_000,
  bytes: 256 * 2 ** 20,
  callsPerChange: 256,
} as const;

/** Calls that change the tree. `openat` does too, with some flags. */
const changingCalls = [
  ...(['write', 'pwrite', 'ftruncate', 'fallocate', 'fchmod', 'fchmodat'] as const),
  ...(['futimens', 'utimensat', 'mkdirat', 'unlinkat', 'renameat', 'linkat'] as const),
  ...(['symlinkat', 'mount', 'umount'] as const),
] satisfies CallName[];

/** Calls that change only their process, which later changes depend on. */
export const processCalls = [
  ...(['openat', 'close', 'dup', 'fcntl', 'lseek', 'chdir', 'fchdir', 'umask'] as const),
] satisfies CallName[];

const O_CREAT_OR_TRUNC = 0o1100;

export function changesFiles({ call, args, result }: CallRecord): boolean {
  if (result < 0) return false;
  if (call === 'openat') return (Number(args[2]) & O_CREAT_OR_TRUNC) !== 0;
  return changingCalls.some((name) => name === call);
}

const mountSizeSchema = v.strictObject({
  maxBytes: v.optional(v.number()),
  maxInodes: v.optional(v.number()),
});

/** By hand, since a union describes each option that fails, and a run sends a great many of these. */
function isArgument(value: unknown): boolean {
  if (value === undefined || typeof value === 'number') return true;
  if (typeof value === 'string') return value.length <= 8192;
  if (typeof value === 'bigint') return value >= -(2n ** 64n) && value <= 2n ** 64n;
  if (value instanceof Uint8Array) return value.buffer.byteLength <= changeLimits.bytes;
  return v.is(mountSizeSchema, value);
}
const argumentSchema = v.custom<TracedArgument>(isArgument);

const callSchema = v.object({
  pid: v.number(),
  // The last three are methods of `FileSystem`, which no trace shows.
  call: v.picklist([...changingCalls, ...processCalls, 'spawn', 'exit', 'openTerminal']),
  args: v.pipe(v.array(argumentSchema), v.maxLength(5)),
  result: v.number(),
});
export type MirroredCall = v.InferOutput<typeof callSchema>;

/** One change, after the calls that led up to it. */
export const changeSchema = v.object({
  type: v.literal('change'),
  calls: v.pipe(v.array(callSchema), v.maxLength(changeLimits.callsPerChange)),
});
export type Change = v.InferOutput<typeof changeSchema>;

/** Counts what a run sends: in the worker for a clear error, and in the page to enforce the limits. */
export class ChangeBudget {
  #changes = 0;
  #bytes = 0;

  spend(bytes: number): void {
    this.#bytes += bytes;
    if (++this.#changes <= changeLimits.changes && this.#bytes <= changeLimits.bytes) return;
    throw new RangeError(
      `One run can make ${changeLimits.changes.toLocaleString('en')} changes to the workspace ` +
        `and write ${changeLimits.bytes / 2 ** 20} MiB. A new FileSystem() has no such limit.`,
    );
  }

  spendOn({ calls }: Change): void {
    let bytes = 0;
    for (const { args } of calls) {
      for (const value of args) if (value instanceof Uint8Array) bytes += value.length;
    }
    this.spend(bytes);
  }
}
