import type { FileSystem } from '../../fs/index.ts';
import { captureStack, invocationOf, mergeLimits } from '../../process/index.ts';
import type {
  FrameMapper,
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
import { runFunction } from './run-function.ts';

export type Code = WasiProgram | SweptFunction;

/** The language whose calls a cure names. */
export type Language = 'Node' | 'Python' | 'C';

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

/** Counted limits come before the clock's, as only they cut a run at the same place each time. */
const FIRST_LIMITS = { steps: 500_000_000, calls: 200_000, outputBytes: 16 * 2 ** 20 };
const LEAST_LATER_LIMITS = { steps: 20_000_000, calls: 10_000, outputBytes: 2 ** 20 };
const HEADROOM = 20;

/** A WASI program or a function, with its arguments, ready to be run any number of times. */
export class Program {
  /** What its first whole run used. Later runs get a multiple of that, so that a hang is cut off soon. */
  usual: RunResult['used'] | undefined;

  /** Its index among the programs of `interleave`. */
  place = 0;

  private constructor(
    private readonly code: Prepared | SweptFunction,
    readonly options: RepeatOptions & { readonly mapFrame?: FrameMapper },
    /** The same for two that run the same code. */
    readonly identity: unknown,
  ) {}

  static async of(code: Code, options: RepeatOptions): Promise<Program> {
    const ready = typeof code === 'function' ? (code as SweptFunction) : await prepare(code);
    return new Program(ready, options, code);
  }

  get isFunction(): boolean {
    return typeof this.code === 'function';
  }

  get language(): Language {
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
    const options = { ...start, preopens, terminal, runtime, isStartingUp };
    return execute(code, options, createGate, launch.world);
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
