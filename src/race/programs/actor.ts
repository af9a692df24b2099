import type { CallRecord, FileSystem, Footprint } from '../../fs/index.ts';
import { execute, FixedWorld, mergeLimits, prepare } from '../../wasi/engine.ts';
import { NANOSECONDS_PER_MILLISECOND } from '../../wasi/engine.ts';
import type { Editor, Prepared, WasiLimits, WasiProgram } from '../../wasi/engine.ts';
import { checkAction } from '../../process/actions/action.ts';
import type {
  Action,
  ActionResult,
  SecondProgram,
  SecondResult,
} from '../../process/actions/action.ts';
import { applyWith, editorOf } from '../../process/actions/apply.ts';
import { Schedule } from '../../process/actions/gate.ts';
import { complaintIn } from '../../process/words.ts';
import { Contention } from './contention.ts';
import type { RepeatOptions } from './options.ts';
import { FunctionProcess, isThenable, runFunction } from './run-function.ts';
import type { FunctionStart, SweptFunction } from './run-function.ts';

export type Code = WasiProgram | SweptFunction;

/**
 * How far the other process's clock is ahead of the program's at the start. What it writes then has
 * the same time wherever it comes, and looks newer than what the program saw.
 */
const HEAD_START = 1000n * NANOSECONDS_PER_MILLISECOND;
export const ACTION_TIME = new FixedWorld(0, HEAD_START).now();

/** A second process that waits for the first would wait for ever, so it is not given long. */
const SECOND_LIMITS: WasiLimits = { steps: 500_000_000, calls: 20_000, outputBytes: 2 ** 20 };

/** Once it has found a name taken, an async one gets the time of this many of its own runs. */
const PATIENCE_IN_RUNS = 20;
const LEAST_PATIENCE_MILLISECONDS = 250;

const DEFAULT_UMASK = 0o022;

/**
 * An async function cannot run between two calls. So it is run beforehand, on the tree as it will be
 * at that moment, and when the moment comes its calls are made again.
 */
export interface Rehearsal {
  readonly calls: readonly CallRecord[];
  readonly second: SecondResult;
  readonly isAsync: boolean;
}

/** The other process: it does the actions that are not faults. */
export class Actor {
  readonly #prepared = new Map<Code, Prepared>();
  /** How each function went when it ran alone. */
  readonly #trials = new Map<Code, { isAsync: boolean; milliseconds: number }>();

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

  /** Whether the action runs a function that returns a promise, which it learns by trying once. */
  async needsRehearsal(action: Action, start: FileSystem): Promise<boolean> {
    const program = secondProgramOf(action);
    const code = program && (program.program ?? this.first);
    if (!program || typeof code !== 'function') return false;
    if (!this.#trials.has(code)) {
      const began = performance.now();
      const { isAsync } = await this.rehearse(action, start);
      this.#trials.set(code, { isAsync, milliseconds: performance.now() - began });
    }
    return this.#trials.get(code)!.isAsync;
  }

  /** Does an action to a tree on which no program is running. */
  async actAlone(action: Action, tree: FileSystem, start: FileSystem): Promise<ActionResult> {
    const isAsync = await this.needsRehearsal(action, start);
    return this.#act(action, tree, isAsync ? await this.rehearse(action, tree) : undefined);
  }

  /** Runs the function of a `run` action to its end, on a copy of the tree that it will find. */
  async rehearse(action: Action, tree: FileSystem, otherPid?: number): Promise<Rehearsal> {
    const fs = tree.copy({ clock: () => ACTION_TIME }).spawn();
    fs.raw.umask(DEFAULT_UMASK);
    const { code, start } = this.#launchOf(secondProgramOf(action)!, fs);
    const usual = this.#trials.get(code!)?.milliseconds ?? Infinity;
    const patience = Math.max(LEAST_PATIENCE_MILLISECONDS, PATIENCE_IN_RUNS * Math.ceil(usual));
    const [calls, contention] = [[] as CallRecord[], new Contention(start.world)];
    const stops = [fs.trace((call) => calls.push(call))];
    const execution = await runFunction(
      code as SweptFunction,
      { ...start, otherPid, trace: false },
      (stage, process) => {
        const watch = (footprint: Footprint): void => {
          const { wasRefused } = contention;
          contention.add(footprint);
          // Its timers may be real ones, and then no counted limit would end its wait soon.
          if (!wasRefused && contention.wasRefused) stops.push(process.cutOffAfter(patience));
        };
        stops.push(fs.traceFootprints(watch));
        return new Schedule([], stage, { perform: () => ({ error: null }) });
      },
    );
    for (const stop of stops) stop();
    fs.exit();
    return { calls, second: secondResultOf(execution, contention), isAsync: execution.isAsync };
  }

  /** Does an action while the program stands still. */
  perform(
    action: Action,
    fs: () => FileSystem,
    editor?: Editor,
    rehearsal?: Rehearsal,
  ): ActionResult {
    if (editor) return { error: applyWith(editor, action) };
    const tree = fs();
    return this.#act(action, tree, rehearsal, tree.pid);
  }

  #act(action: Action, tree: FileSystem, rehearsal?: Rehearsal, otherPid?: number): ActionResult {
    // A process of its own, which the program's interceptions do not cover.
    const other = tree.spawn();
    try {
      // Or what it makes would depend on how far the program had come.
      if (this.first) other.raw.umask(DEFAULT_UMASK);
      const program = secondProgramOf(action);
      if (!program) {
        const isWasi = this.first !== undefined && typeof this.first !== 'function';
        return { error: applyWith(editorOf(other, isWasi), action) };
      }
      other.raw.chdir('/');
      if (rehearsal && !rehearsal.calls.every((call) => other.replay(call) === call.result)) {
        return { error: 'the program did not repeat itself up to this call' };
      }
      const second = rehearsal?.second ?? this.#runAtOnce(program, other, otherPid);
      return { error: whyNotDone(second), second };
    } finally {
      other.exit();
    }
  }

  #launchOf(
    { program, ...given }: SecondProgram,
    fs: FileSystem,
  ): { code: Code | undefined; start: FunctionStart } {
    const { args, stdin, env, seed = 0 } = this.options;
    const limits = mergeLimits(SECOND_LIMITS, this.options.limits);
    // Another seed, or two copies would choose the same "random" names.
    const world = new FixedWorld(seed + 1, HEAD_START);
    return {
      code: program ?? this.first,
      start: { ...(!program && { args, stdin }), env, ...given, fs, limits, world, seed: seed + 1 },
    };
  }

  #runAtOnce(second: SecondProgram, fs: FileSystem, otherPid?: number): SecondResult {
    const { preopens, terminal } = this.options;
    const { code, start } = this.#launchOf(second, fs);
    const prepared = code && this.#prepared.get(code);
    if (!prepared && typeof code !== 'function') {
      throw new TypeError('Only a function can be run at once. For a program, use runWasi.');
    }
    const process = prepared ? undefined : new FunctionProcess({ ...start, otherPid }, false);
    const contention = new Contention(start.world);
    fs.traceFootprints((footprint) => {
      contention.add(footprint);
      process?.budget.spendCall();
    });
    const gate = { points: 0, advance: () => undefined };
    const wasTried = this.#trials.has(code!);
    const ending = prepared
      ? execute(prepared, { ...start, preopens, terminal, trace: false }, () => gate, start.world)
      : callAtOnce(code as SweptFunction, fs, process!, wasTried);
    return secondResultOf(ending, contention);
  }
}

function secondProgramOf(action: Action): SecondProgram | undefined {
  if (!('run' in action)) return undefined;
  return typeof action.run === 'function' ? { program: action.run } : action.run;
}

function secondResultOf(
  { exitCode, trap, cutOff, stdout, stderr }: FunctionProcess['result'],
  contention: Contention,
): SecondResult {
  return { exitCode, trap, cutOff, stdout, stderr, ...contention.result };
}

function callAtOnce(
  code: SweptFunction,
  fs: FileSystem,
  process: FunctionProcess,
  wasAtOnceAlone: boolean,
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
  // It made no promise when it ran alone, so it waits only because it has found its lock taken.
  const trap = 'waiting for a promise, which cannot settle between two calls';
  if (wasAtOnceAlone) return { ...process.result, exitCode: null, trap, cutOff: 'milliseconds' };
  throw new TypeError(
    'The function of a run action returned a promise. Here it cannot be async, as it can in sweep and replay.',
  );
}

function whyNotDone({ exitCode, trap, cutOff, stderr }: SecondResult): string | null {
  if (exitCode === 0) return null;
  if (cutOff) return `the other process did not end while this one stood still: it was ${trap}`;
  const complaint = complaintIn(stderr);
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
