import { escapeName, FileSystem, type PlatformName } from '../../fs/index.ts';
import { traceFully, type FullFootprint } from '../../fs/scheduling.ts';
import {
  FixedWorld,
  isFault,
  NANOSECONDS_PER_MILLISECOND,
  RunEnded,
  secondProgramOf,
} from '../../process/index.ts';
import type { Action, PlacedAction, SecondProgram } from '../../process/index.ts';
import { CallLog } from '../programs/call-log.ts';
import { CallTree } from '../programs/call-tree.ts';
import { peerOf, Program, type Code, type RepeatOptions } from '../programs/program.ts';
import { ChainOrder } from './chains.ts';
import { Machine, type Step } from './machine.ts';
import { FIRST, LAST, runAmong, type Trial, type TrialHooks } from './real-run.ts';
import type { Schedule } from './schedule.ts';
import { Simulation, type Cast } from './simulation.ts';

/** The choices of a run: its actions and its schedule. */
export interface Plan extends TrialHooks {
  readonly schedule?: Schedule;
  /** Starts the clock late and makes each reading slow, so that every time and duration differs. */
  readonly hasSlowClock?: boolean;
}

/** What a scheduler has in common with its variants. */
interface Shared {
  runs: number;
  hasLooseWork: boolean;
  readonly recovery: Program | undefined;
  /** The programs of `run` actions. */
  readonly seconds: Map<object, Program>;
}

/** Enough to show in a time of day and in tenths of a second, and too little to make anything stale. */
const LATE_START = 1000n * NANOSECONDS_PER_MILLISECOND;
const LAG = 137n * NANOSECONDS_PER_MILLISECOND;
const A_DAY = 86_400_000n * NANOSECONDS_PER_MILLISECOND;
/** After this many repeated calls in a row, a process is taken to wait for ever. */
const PATIENCE = 2000;
/** A stack costs more than its call, so a run takes only so many beyond what its tree knows. */
const NEW_ORIGINS = 500;
const REPEATS_WITH_ORIGINS = 50;
/** A sweep of a long program would otherwise keep a branch for each point. */
const MAX_TREE_SIZE = 200_000;

/**
 * Makes any run of some programs from the same start. One process at a time really runs, and the calls
 * of the others are made again from their trees, between its own.
 */
export class Scheduler {
  readonly #trees = new Map<Program, Map<string, CallTree>>();

  private constructor(
    /** The processes that are there from the beginning. */
    readonly programs: readonly Program[],
    readonly start: FileSystem,
    readonly seed: number,
    private readonly shared: Shared,
  ) {}

  /** The first of `programs` must name one. */
  static async create(
    programs: Code | readonly SecondProgram[],
    options: RepeatOptions & { readonly recover?: SecondProgram | Code },
  ): Promise<Scheduler> {
    const { seed = 0 } = options;
    const time = new FixedWorld(seed).now();
    // Taken at once, since the caller's may change while the search yields.
    const start =
      options.fs?.copy({ seed: options.seed }) ?? new FileSystem({ clock: () => time, seed });
    start.sync();
    const entries: readonly SecondProgram[] = Array.isArray(programs)
      ? programs
      : [{ program: programs }];
    const all = entries.map(async ({ program, ...own }, place) =>
      Object.assign(await Program.of(program!, { ...options, ...own }), { place }),
    );
    const ready = await Promise.all(all);
    return new Scheduler(ready, start, seed, {
      recovery: options.recover && (await ready[0].beside(peerOf(options.recover, 'recover'))),
      runs: 0,
      hasLooseWork: false,
      seconds: new Map(),
    });
  }

  get program(): Program {
    return this.programs[0];
  }

  get runsMade(): number {
    return this.shared.runs;
  }

  /** What runs after a crash in place of the program. */
  get recovery(): Program | undefined {
    return this.shared.recovery;
  }

  /** Whether a function has left a timer set, or made a call after it returned. */
  get hasLooseWork(): boolean {
    return this.shared.hasLooseWork;
  }

  /** Whether an action before the first call is just the same as one before the start. */
  get startsAtFirstCall(): boolean {
    const { preopens = {}, runtime, isStartingUp } = this.program.options;
    const opensRootOnly = Object.values(preopens).every((path) => escapeName(path) === '/');
    return this.program.isFunction || (opensRootOnly && runtime !== 'wasmer' && !isStartingUp);
  }

  /** The same with other programs, files, platform or seed. */
  with(changes: {
    programs?: Program[];
    start?: FileSystem;
    platform?: PlatformName;
    seed?: number;
  }): Scheduler {
    const { programs = this.programs, start = this.start, platform, seed } = changes;
    const files = platform || seed !== undefined ? start.copy({ platform, seed }) : start;
    return new Scheduler(programs, files, seed ?? this.seed, this.shared);
  }

  /** Does actions that start no process to a copy of a tree, with no program running. */
  actAlone(
    from: FileSystem,
    actions: readonly Action[],
  ): { tree: FileSystem; errors: (string | null)[] } {
    const machine = new Machine(from, [this.program]);
    return { tree: machine.fs, errors: actions.map((action) => machine.act(action)) };
  }

  async run(plan: Plan = {}): Promise<Trial> {
    const { actions = [], schedule, onPoint } = plan;
    const turns = schedule && 'processes' in schedule ? schedule.processes : [];
    const cast = await this.castOf(Math.max(-1, ...turns.map(([lane]) => lane)) + 1, actions);
    const world = plan.hasSlowClock
      ? new FixedWorld(this.seed, LATE_START, LAG)
      : new FixedWorld(this.seed);
    if (cast.programs.length === 1) {
      const at = (moment: number): Step[] =>
        actions.flatMap((placed) => (placed.before === moment ? { placed } : []));
      const whole = { process: 0, point: LAST, nodes: [], footprints: [], ends: true };
      const order =
        plan.order ??
        (schedule && 'chains' in schedule ? new ChainOrder({ turns: schedule.chains }) : undefined);
      const trial = await this.#execute(
        cast.programs,
        0,
        world,
        [...at(FIRST), whole, ...at(LAST)],
        { ...plan, order },
      );
      if (actions.length === 0 && !trial.cutOff) this.program.usual ??= trial.used;
      return trial;
    }

    const simulation = new Simulation(cast);
    await simulation.follow(turns);
    await simulation.finish();
    const [first, ...others] = simulation.endings;
    const trial = await this.#execute(cast.programs, 0, world, simulation.steps, {
      ...plan,
      tracksOrigins: () => onPoint !== undefined,
      onPoint(point, stage, origin) {
        if (point === simulation.nextOf(0)?.point) stage.budget.end(new RunEnded(first!));
        onPoint?.(point, stage, origin);
      },
    });
    return { ...trial, others, conduct: simulation.conduct, turns: simulation.turns };
  }

  /** Starts on the files that a run has left: a day later, with another pid and other random bytes. */
  runNextStart(left: FileSystem, onLaunch: TrialHooks['onLaunch']): Promise<Trial> {
    const programs = [this.program, this.recovery ?? this.program];
    const world = new FixedWorld(this.seed + 1, A_DAY);
    return this.with({ start: left }).#execute(programs, 1, world, [], { trace: false, onLaunch });
  }

  /** At least `count` processes, of which any beyond the programs are copies of the first. Then those of `actions`. */
  async castOf(count = 0, actions: readonly PlacedAction[] = []): Promise<Cast> {
    const programs = [...this.programs];
    while (programs.length < count) programs.push(this.program);
    const [startedBy, { seconds }] = [new Map<PlacedAction, number>(), this.shared];
    for (const placed of actions) {
      const { action } = placed;
      if (!('run' in action)) continue;
      if (!seconds.has(action.run))
        seconds.set(action.run, await this.program.beside(secondProgramOf(action)!));
      startedBy.set(placed, programs.push(seconds.get(action.run)!) - 1);
    }
    const faults = actions.filter(({ action }) => isFault(action));
    const trees = programs.map((one, process) =>
      this.#treeOf(one, `${process || JSON.stringify(faults)}`),
    );
    return {
      ...{ programs, trees, startedBy, actions },
      createMachine: () => new Machine(this.start, programs),
      learn: (process, steps) =>
        this.#learn(programs, process, steps, process === 0 ? faults : [], trees[process]),
    };
  }

  forgetTrees(): void {
    this.#trees.clear();
  }

  #treeOf(program: Program, key: string): CallTree {
    const trees = this.#trees.get(program) ?? this.#trees.set(program, new Map()).get(program)!;
    if ([...trees.values()].reduce((sum, { size }) => sum + size, 0) > MAX_TREE_SIZE) trees.clear();
    return trees.get(key) ?? trees.set(key, new CallTree()).get(key)!;
  }

  async #learn(
    programs: readonly Program[],
    process: number,
    steps: readonly Step[],
    faults: readonly PlacedAction[],
    tree: CallTree,
  ): Promise<void> {
    const world = FixedWorld.of(process, this.seed);
    const log = new CallLog(process + 1, world);
    const known = steps.filter((step) => 'process' in step && step.process === process).length;
    const patience = Math.max(PATIENCE, 2 * (programs[process].usual?.calls ?? 0));
    const tracksOrigins = (): boolean =>
      log.point < known + NEW_ORIGINS && log.repeats < REPEATS_WITH_ORIGINS;
    const trial = await this.#execute(programs, process, world, steps, {
      ...{ actions: faults, trace: false, tracksOrigins },
      onLaunch(machine) {
        const { fs } = machine;
        let footprint: FullFootprint | undefined;
        traceFully(fs, (one) => (footprint = one));
        fs.trace(
          (record) =>
            machine.isReplaying || log.addCall(record, record.injected ? undefined : footprint),
          { allProcesses: true },
        );
      },
      onPoint(point, { budget }, origin) {
        if (log.repeats > patience) budget.exceed('calls', patience);
        log.begin(point, tracksOrigins() ? origin() : undefined);
      },
      onAskedIfAlive: (pid, answer) => log.addIsAlive(pid, answer),
    });
    tree.add(log.finish(trial), trial);
  }

  #execute(
    programs: readonly Program[],
    process: number,
    world: FixedWorld,
    steps: readonly Step[],
    hooks: TrialHooks,
  ): Promise<Trial> {
    const { shared } = this;
    shared.runs++;
    const machine = new Machine(this.start, programs, world);
    const onLooseWork = (): void => void (shared.hasLooseWork = true);
    return runAmong(
      { machine, program: programs[process], process, world, onLooseWork },
      steps,
      hooks,
    );
  }
}
