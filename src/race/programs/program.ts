import type { FileSystem } from '../../fs/index.ts';
import { describeUnknownKey } from '../../fs/unknown-keys.ts';
import { captureStack, checkInvocation, invocationOf, mergeLimits } from '../../process/index.ts';
import type {
  FunctionStart,
  Gate,
  Origin,
  SecondProgram,
  StackFrame,
  Stage,
  SweptFunction,
  WasiLimits,
  WasiProgram,
} from '../../process/index.ts';
import { execute, placeFinderOf, prepare } from '../../wasi/engine.ts';
import type { Prepared, ProcessOptions, RunHooks, RunResult } from '../../wasi/engine.ts';
import type { CureLanguage } from '../report/causes.ts';
import { runFunction } from './run-function.ts';

export type Code = WasiProgram | SweptFunction;

/** What every run of a search or a replay starts from. */
export interface RepeatOptions extends ProcessOptions {
  /** Chooses the random bytes, which are the same in every run, and the order of `linux-ext4`. The default is 0. */
  readonly seed?: number;
  /** For an interpreter: reads from its memory which functions it is running, the innermost first. */
  readonly readStack?: (memory: DataView) => StackFrame[];
}

/** What one run is given. */
export interface Launch
  extends RunHooks, Pick<FunctionStart, 'world' | 'order' | 'isAlive' | 'tracksOrigins'> {
  readonly fs: FileSystem;
  /** `origin` takes the program's stack, during one of its calls. */
  createGate(stage: Stage, origin: () => Origin): Gate;
}

const PEER_KEYS = ['program', 'args', 'env', 'stdin'];

/** Checks a program that may come with its own arguments. An error calls it `name`. */
export function peerOf(given: unknown, name: string): SecondProgram {
  const isPlain = Object.prototype.toString.call(given) === '[object Object]';
  const second = (isPlain ? given : { program: given }) as SecondProgram;
  const unknown = Object.keys(second).find((key) => !PEER_KEYS.includes(key));
  if (unknown) throw new TypeError(describeUnknownKey('option of a process', unknown, PEER_KEYS));
  if (Object(second.program) !== second.program)
    throw new TypeError(`${name} must be a program, a function or { program, args }.`);
  checkInvocation(second);
  return second;
}

/** Counted limits come before the clock's, as only they cut a run at the same place each time. */
const FIRST_LIMITS = { steps: 500_000_000, calls: 200_000, outputBytes: 16 * 2 ** 20 };
const LEAST_LATER_LIMITS = { steps: 20_000_000, calls: 10_000, outputBytes: 2 ** 20 };
const HEADROOM = 20;

/** A WASI program or a function, with its arguments, ready to be run any number of times. */
export class Program {
  /** What its first run to an end used. One that hangs may do so at a thousand points, so later runs get a multiple. */
  usual: RunResult['used'] | undefined;

  /** Its index among the programs of `interleave`. */
  place = 0;

  private constructor(
    private readonly code: Prepared | SweptFunction,
    readonly options: RepeatOptions,
    /** The same for two that run the same code. */
    readonly identity: unknown,
  ) {}

  static async of(code: Code, options: RepeatOptions): Promise<Program> {
    return new Program(
      typeof code === 'function' ? (code as SweptFunction) : await prepare(code),
      options,
      code,
    );
  }

  get isFunction(): boolean {
    return typeof this.code === 'function';
  }

  get language(): CureLanguage {
    return this.isFunction ? 'Node' : this.options.readStack ? 'Python' : 'C';
  }

  /** Whether the directories that it is to be given are there. */
  canStartOn(fs: FileSystem): boolean {
    const paths = this.isFunction ? [] : Object.values(this.options.preopens ?? {});
    // On a copy, so that no trace has these calls.
    return paths.every((path) => path === '/' || fs.copy().raw.chdir(path) === 0);
  }

  /** Another process beside this one, with the same preopens and limits. */
  async beside(second: SecondProgram): Promise<Program> {
    if (Object.keys(second).length === 0) return this;
    const { preopens, terminal, limits } = this.options;
    const invocation = invocationOf(second, this.options);
    return second.program
      ? Program.of(second.program, { preopens, terminal, limits, ...invocation })
      : new Program(this.code, { ...this.options, ...invocation }, this.identity);
  }

  /** A function's trace is left to the caller, who may want other processes' calls in it. */
  async run(launch: Launch): Promise<RunResult & { hasLeftTimer?: boolean }> {
    const { code } = this;
    const { args, env, stdin, preopens, terminal, runtime, isStartingUp, readStack } = this.options;
    const limits = mergeLimits(this.#limits, this.options.limits);
    const start = { ...launch, args, env, stdin, limits };
    if (typeof code === 'function') {
      const run = await runFunction(code, start, (stage, process) =>
        launch.createGate(stage, () => ({ own: captureStack(), queuedFrom: process.origin })),
      );
      return { ...run, trace: [] };
    }
    const findPlace = placeFinderOf(code.module);
    const createGate = (stage: Stage): Gate =>
      launch.createGate(stage, () =>
        readStack ? { frames: readStack(stage.memory!()) } : { own: captureStack(), findPlace },
      );
    return execute(
      code,
      { ...start, preopens, terminal, runtime, isStartingUp },
      createGate,
      launch.world,
    );
  }

  get #limits(): WasiLimits {
    const { usual } = this;
    if (!usual) return FIRST_LIMITS;
    const limitOf = (name: keyof typeof FIRST_LIMITS): number =>
      Math.max(LEAST_LATER_LIMITS[name], HEADROOM * usual[name]);
    return {
      steps: limitOf('steps'),
      calls: limitOf('calls'),
      outputBytes: limitOf('outputBytes'),
    };
  }
}
