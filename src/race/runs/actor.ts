import { Errno, escapeName, type FileSystem, type Footprint } from '../../fs/index.ts';
import { execute, FixedWorld, mergeLimits, prepare } from '../../wasi/engine.ts';
import { NANOSECONDS_PER_MILLISECOND } from '../../wasi/engine.ts';
import type { Editor, Prepared, WasiLimits, WasiProgram } from '../../wasi/engine.ts';
import { checkAction } from '../actions/action.ts';
import type { Action, ActionResult, SecondProgram, SecondResult } from '../actions/action.ts';
import { applyWith, editorOf } from '../actions/apply.ts';
import { lastLineOf } from '../words.ts';
import type { RepeatOptions } from './options.ts';
import { FunctionProcess, isThenable, type SweptFunction } from './run-function.ts';

export type Code = WasiProgram | SweptFunction;

/**
 * How far the other process's clock is ahead of the program's at the start. What it writes then has
 * the same time wherever it comes, and looks newer than what the program saw.
 */
const HEAD_START = 1000n * NANOSECONDS_PER_MILLISECOND;
export const ACTION_TIME = new FixedWorld(0, HEAD_START).now();

/** A second process that waits for the first would wait for ever, so it is not given long. */
const SECOND_LIMITS: WasiLimits = { steps: 500_000_000, calls: 20_000, outputBytes: 2 ** 20 };

const DEFAULT_UMASK = 0o022;

/** The other process: it does the actions that are not faults. */
export class Actor {
  readonly #prepared = new Map<Code, Prepared>();

  constructor(
    private readonly first: Code | undefined,
    private readonly options: RepeatOptions,
  ) {}

  /** Compiles a program, once. */
  async prepare(program: WasiProgram): Promise<Prepared> {
    if (!this.#prepared.has(program)) this.#prepared.set(program, await prepare(program));
    return this.#prepared.get(program)!;
  }

  /** Compiles what these will run, since an action is done in the middle of a call and cannot wait. */
  async prepareFor(actions: readonly Action[]): Promise<void> {
    for (const action of actions) {
      if (this.options.runtime === 'wasmer' && ('run' in action || 'symLink' in action)) {
        throw new TypeError("Wasmer's file system takes neither a link nor a second process.");
      }
      const program = 'run' in action && typeof action.run === 'object' && action.run.program;
      if (program && typeof program !== 'function') await this.prepare(program);
    }
  }

  perform(action: Action, fs: () => FileSystem, editor?: Editor): ActionResult {
    if (editor) return { error: applyWith(editor, action) };
    // A process of its own, which the program's interceptions do not cover.
    const other = fs().spawn();
    try {
      // Or what it makes would depend on how far the program had come.
      if (this.first) other.raw.umask(DEFAULT_UMASK);
      if (!('run' in action)) {
        const isWasi = this.first !== undefined && typeof this.first !== 'function';
        return { error: applyWith(editorOf(other, isWasi), action) };
      }
      const { run } = action;
      const second = this.#runSecond(typeof run === 'function' ? { program: run } : run, other);
      return { error: whyNotDone(second), second };
    } finally {
      other.exit();
    }
  }

  #runSecond({ program, ...given }: SecondProgram, fs: FileSystem): SecondResult {
    const { args, stdin, env, preopens, terminal, seed = 0 } = this.options;
    const code = program ?? this.first;
    const prepared = code && this.#prepared.get(code);
    if (!prepared && typeof code !== 'function') {
      throw new TypeError('Only a function can be run at once. For a program, use runWasi.');
    }
    fs.raw.chdir('/');
    const limits = mergeLimits(SECOND_LIMITS, this.options.limits);
    // Another seed, or two copies would choose the same "random" names.
    const world = new FixedWorld(seed + 1, HEAD_START);
    const start = { ...(!program && { args, stdin }), env, ...given, fs, limits };
    const process = prepared ? undefined : new FunctionProcess({ ...start, seed: seed + 1, world });

    const taken = new Set<string>();
    fs.traceFootprints((footprint) => {
      const path = takenPathOf(footprint);
      if (path) taken.add(path);
      process?.budget.spendCall();
    });
    const gate = { points: 0, advance: () => undefined };
    const { exitCode, trap, cutOff, stdout, stderr } = prepared
      ? execute(prepared, { ...start, preopens, terminal, trace: false }, () => gate, world)
      : callAtOnce(code as SweptFunction, fs, process!, program === undefined);
    return { exitCode, trap, cutOff, stdout, stderr, taken: [...taken] };
  }
}

function takenPathOf({ result, uses }: Footprint): string | undefined {
  const path = result === -Errno.EEXIST ? uses.at(-1)?.path : undefined;
  return path === undefined ? undefined : escapeName(path);
}

function callAtOnce(
  code: SweptFunction,
  fs: FileSystem,
  process: FunctionProcess,
  isSecondCopy: boolean,
): FunctionProcess['result'] {
  const restoreGlobals = process.takeGlobals();
  let value: unknown;
  try {
    value = code(fs, process);
    process.conclude('stdout', isThenable(value) ? undefined : value);
  } catch (error) {
    process.conclude('stderr', error);
  } finally {
    process.markOver();
    restoreGlobals();
  }
  if (!isThenable(value)) return process.result;
  value.then(undefined, () => {});
  // A function may wait only when it finds its lock taken, which is no fault of whoever asked for a copy.
  const trap = 'waiting for a promise, which cannot settle between two calls';
  if (isSecondCopy) return { ...process.result, exitCode: null, trap, cutOff: 'milliseconds' };
  throw new TypeError(
    'The function of a run action returned a promise. It runs between two calls, so it cannot be async.',
  );
}

function whyNotDone({ exitCode, trap, cutOff, stderr }: SecondResult): string | null {
  if (exitCode === 0) return null;
  if (cutOff) return `the other process did not end while this one stood still: it was ${trap}`;
  const complaint = lastLineOf(stderr);
  return `the other process failed with ${trap ?? `exit ${exitCode}`}${complaint && `: ${complaint}`}`;
}

/**
 * Does an action to a file system now, from a process of its own. Returns why it could not be done,
 * or null. `fail`, `short` and `kill` change no file, so here they do nothing.
 */
export function applyAction(fs: FileSystem, action: Action): string | null {
  checkAction(action);
  return new Actor(undefined, {}).perform(action, () => fs).error;
}
