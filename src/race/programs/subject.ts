import { escapeName, FileSystem, formatCall } from '../../fs/index.ts';
import type { Footprint, LayerRecord, PlatformName } from '../../fs/index.ts';
import {
  execute,
  FixedWorld,
  formatWasiCall,
  mergeLimits,
  placeFinderOf,
} from '../../wasi/engine.ts';
import { NANOSECONDS_PER_MILLISECOND } from '../../wasi/engine.ts';
import type { Prepared, Stage, WasiCall, WasiLimits } from '../../wasi/engine.ts';
import {
  isFault,
  type Action,
  type ActionResult,
  type PlacedAction,
} from '../../process/actions/action.ts';
import { Schedule } from '../../process/actions/gate.ts';
import { ACTION_TIME, Actor, type Code, type Rehearsal } from './actor.ts';
import { captureStack, type Origin } from '../../process/frames.ts';
import type { RepeatOptions, RunHooks, RunResult } from './options.ts';
import { runFunction, type FunctionProcess, type SweptFunction } from './run-function.ts';

/** A run and the files that it left. */
export interface Trial extends RunResult<WasiCall | LayerRecord> {
  readonly tree: FileSystem;
  /** Whether it had several calls under way at once. */
  readonly hasOverlap: boolean;
  readonly hasReadClock: boolean;
  /** For a function: whether it left a timer set, or has made a call since it returned. */
  hasLooseWork?(): boolean;
}

/** For a trial that is kept, since work that a function left pending may yet change its files. */
export function detached(trial: Trial): Trial {
  return { ...trial, tree: trial.tree.copy() };
}

/** What `src/race` itself asks of a run, beyond what a user can. */
export interface TrialHooks extends RunHooks {
  /** The tree to start from, in place of the subject's. */
  readonly start?: FileSystem;
  /** Starts the clock late and makes each reading slow, so that every time and duration differs. */
  readonly hasSlowClock?: boolean;
  /** Called before the program starts. */
  onLaunch?(fs: FileSystem, schedule: Schedule): void;
  /** Called as each point begins, with the means to take the program's stack there. */
  onPoint?(point: number, outputBytes: number, origin: () => Origin): void;
  /** Gets what each raw call of an action touched. */
  readonly onActionFootprint?: (footprint: Footprint) => void;
}

/** Counted limits come before the clock's, as only they cut a run at the same place each time. */
const UNDISTURBED_LIMITS = { steps: 500_000_000, calls: 200_000, outputBytes: 16 * 2 ** 20 };
const LEAST_DISTURBED_LIMITS = { steps: 20_000_000, calls: 10_000, outputBytes: 2 ** 20 };
const HEADROOM = 20;

/** Enough to show in a time of day and in tenths of a second, and too little to make anything stale. */
const LATE_START = 1000n * NANOSECONDS_PER_MILLISECOND;
const LAG = 137n * NANOSECONDS_PER_MILLISECOND;

/** A program that hangs may do so at a thousand points, so each gets a multiple of a normal run. */
function limitsAfter(undisturbed: Trial | undefined): WasiLimits {
  if (!undisturbed || undisturbed.cutOff) return UNDISTURBED_LIMITS;
  const limitOf = (name: keyof typeof UNDISTURBED_LIMITS): number =>
    Math.max(LEAST_DISTURBED_LIMITS[name], HEADROOM * undisturbed.used[name]);
  return { steps: limitOf('steps'), calls: limitOf('calls'), outputBytes: limitOf('outputBytes') };
}

/** A program or a function, ready to be run any number of times from the same start. */
export class Subject {
  /** How many times it has been run. */
  runsMade = 0;

  private constructor(
    private readonly code: Prepared | SweptFunction,
    readonly options: RepeatOptions,
    readonly start: FileSystem,
    readonly actor: Actor,
  ) {}

  static async create(
    code: Code,
    options: RepeatOptions,
    actions: readonly Action[] = [],
  ): Promise<Subject> {
    const { seed } = options;
    const time = new FixedWorld(seed ?? 0).now();
    // Taken at once, since the caller's may change while the sweep yields.
    const start = options.fs?.copy({ seed }) ?? new FileSystem({ clock: () => time, seed });
    const actor = new Actor(code, options);
    const prepared =
      typeof code === 'function' ? (code as SweptFunction) : await actor.prepare(code);
    await actor.prepareFor(actions);
    return new Subject(prepared, options, start, actor);
  }

  get isFunction(): boolean {
    return typeof this.code === 'function';
  }

  /** Whether an action before the first call is just the same as one before the start. */
  get startsAtFirstCall(): boolean {
    const { preopens = {}, runtime, isStartingUp } = this.options;
    const opensRootOnly = Object.values(preopens).every((path) => escapeName(path) === '/');
    return this.isFunction || (opensRootOnly && runtime !== 'wasmer' && !isStartingUp);
  }

  /** The same code and files, on another platform or with another seed. */
  on(platform: PlatformName, seed: number): Subject {
    const start = this.start.copy({ platform, seed });
    return new Subject(this.code, { ...this.options, seed }, start, this.actor);
  }

  /** Does actions to a copy of a tree, with no program running. */
  async actAlone(
    from: FileSystem,
    actions: readonly Action[],
  ): Promise<{ tree: FileSystem; results: ActionResult[] }> {
    const tree = from.copy({ clock: () => ACTION_TIME });
    const results: ActionResult[] = [];
    for (const action of actions) results.push(await this.actor.actAlone(action, tree, this.start));
    return { tree, results };
  }

  /** A disturbed run has its limits measured on the `undisturbed` one. */
  async run(hooks: TrialHooks, undisturbed?: Trial): Promise<Trial> {
    const placed = (hooks.actions ?? []).toSorted((a, b) => a.before - b.before);
    const rehearsals = new Map<PlacedAction, Rehearsal>();
    for (const [index, one] of placed.entries()) {
      if (!(await this.actor.needsRehearsal(one.action, this.start))) continue;
      // The program is killed at that moment, which leaves the tree that the other process will find.
      const earlier = placed
        .slice(0, index)
        .filter(({ before, action }) => before < one.before || !isFault(action));
      const stop = { before: one.before, action: { kill: true } as const };
      let tree: FileSystem | undefined;
      const onAction: RunHooks['onAction'] = ({ action }, current) => {
        if (action === stop.action) tree = current().copy();
      };
      const upToIt = { start: hooks.start, actions: [...earlier, stop], trace: false, onAction };
      await this.#runOnce(upToIt, rehearsals, undisturbed);
      if (tree) rehearsals.set(one, await this.actor.rehearse(one.action, tree, tree.pid));
    }
    return this.#runOnce(hooks, rehearsals, undisturbed);
  }

  async #runOnce(
    hooks: TrialHooks,
    rehearsals: ReadonlyMap<PlacedAction, Rehearsal>,
    undisturbed?: Trial,
  ): Promise<Trial> {
    this.runsMade++;
    const { args, env, stdin, preopens, terminal, runtime, seed = 0 } = this.options;
    const { isStartingUp, readStack } = this.options;
    const findPlace = typeof this.code === 'function' ? undefined : placeFinderOf(this.code.module);
    const limits = mergeLimits(limitsAfter(undisturbed), this.options.limits);
    const world = hooks.hasSlowClock ? new FixedWorld(seed, LATE_START, LAG) : new FixedWorld(seed);
    let isActing = false;
    const clock = (): bigint => (isActing ? ACTION_TIME : world.now());
    const fs = (hooks.start ?? this.start).copy({ clock });

    let schedule!: Schedule;
    const createSchedule = (stage: Stage, process?: FunctionProcess): Schedule => {
      const { onPoint, onAction, onActionFootprint: track } = hooks;
      const origin = (): Origin =>
        readStack && stage.memory
          ? { frames: readStack(stage.memory()) }
          : { own: captureStack(), queuedFrom: process?.origin, findPlace };
      schedule = new Schedule(hooks.actions ?? [], stage, {
        onPoint: onPoint && ((point) => onPoint(point, stage.budget.used.outputBytes, origin)),
        onAction: onAction && ((applied) => onAction(applied, stage.tree)),
        perform: (placed) => {
          const stopTracking = track && fs.traceFootprints(track, { allProcesses: true });
          isActing = true;
          try {
            return this.actor.perform(
              placed.action,
              stage.tree,
              stage.editor?.(),
              rehearsals.get(placed),
            );
          } finally {
            isActing = false;
            stopTracking?.();
          }
        },
      });
      hooks.onLaunch?.(fs, schedule);
      return schedule;
    };

    const start = { ...hooks, fs, args, env, stdin, limits };
    let tree = fs;
    const onEnd = (final: FileSystem): void => void (tree = final);
    const execution =
      typeof this.code === 'function'
        ? await runFunction(
            this.code,
            { ...start, seed, world, tracksOrigins: !!hooks.onPoint },
            createSchedule,
          )
        : execute(
            this.code,
            { ...start, preopens, terminal, runtime, isStartingUp, onEnd },
            createSchedule,
            world,
          );
    const [{ hasOverlap }, hasReadClock] = [fs, world.hasBeenRead];
    return { ...execution, actions: schedule.applied, tree, hasOverlap, hasReadClock };
  }
}

/** One file system call of a trace. */
export interface PointCall {
  readonly name: string;
  /** As `strace` would print it. */
  readonly line: string;
}

/** The calls at the points from `from` up to `end`, as far as the trace goes. */
export function callsOf(trace: Trial['trace'], from = 0, end = Infinity): PointCall[] {
  const isPoint = (call: Trial['trace'][number]): boolean =>
    'layer' in call ? call.layer === 'raw' && !call.fromAction : call.point !== null;
  return trace
    .filter(isPoint)
    .slice(from, end)
    .map((call) =>
      'layer' in call
        ? { name: call.call, line: call.layer === 'raw' ? formatCall(call) : '' }
        : { name: call.name, line: formatWasiCall(call) },
    );
}
