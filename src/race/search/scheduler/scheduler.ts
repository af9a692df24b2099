import { escapeName, FileSystem, type CallRecord, type PlatformName } from '../../../fs/index.ts';
import { traceFully, type FullFootprint } from '../../../fs/scheduling.ts';
import { FixedWorld, NANOSECONDS_PER_MILLISECOND, RunEnded } from '../../../process/index.ts';
import { framesOf, isFault, secondProgramOf, toSecondProgram } from '../../../process/index.ts';
import type { Action, Origin, PlacedAction, SecondProgram } from '../../../process/index.ts';
import { FinalTree } from '../../judge/final-tree.ts';
import { CallLog } from '../../programs/call-log.ts';
import { CallTree } from '../../programs/call-tree.ts';
import { Program, type Code, type RepeatOptions } from '../../programs/program.ts';
import type { CallSite } from '../../report/finding.ts';
import { ChainOrder } from './chains.ts';
import { Machine, type Step } from './machine.ts';
import { FIRST, LAST, runAmong, type Trial, type TrialHooks } from './real-run.ts';
import type { Schedule } from './schedule.ts';
import { Simulation, type Processes } from './simulation.ts';

/** The choices of a run: its actions and its schedule. */
export interface Plan extends TrialHooks {
  readonly schedule?: Schedule;
  /** Starts the clock late and makes each reading slow, so that every time and duration differs. */
  readonly hasSlowClock?: boolean;
}

/** What a scheduler has in common with its variants. */
interface Shared {
  runs: number;
  /** Whether a function has left a timer set, or made a call after it returned. */
  hasLooseWork: boolean;
  /** What runs after a crash in place of the program. */
  readonly recovery: Program | undefined;
  /** The programs of `run` actions. */
  readonly seconds: Map<object, Program>;
}

/** A slow clock is off by enough to show in printed times, and too little to make a lock look stale. */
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
    readonly start: FinalTree,
    readonly seed: number,
    readonly shared: Shared,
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
    const entries: SecondProgram[] = Array.isArray(programs) ? programs : [{ program: programs }];
    const ready: Program[] = [];
    for (const [place, { program, ...own }] of entries.entries())
      ready.push(Object.assign(await Program.of(program!, { ...options, ...own }), { place }));
    const { recover } = options;
    const recovery = recover && (await ready[0].beside(toSecondProgram(recover, 'recover')));
    const shared = { runs: 0, hasLooseWork: false, recovery, seconds: new Map() };
    return new Scheduler(ready, new FinalTree(start), seed, shared);
  }

  get program(): Program {
    return this.programs[0];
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
    start?: FinalTree;
    platform?: PlatformName;
    seed?: number;
  }): Scheduler {
    const { programs = this.programs, start = this.start, platform, seed } = changes;
    const isSame = platform === undefined && seed === undefined;
    const files = isSame ? start : new FinalTree(start.fs.copy({ platform, seed }));
    return new Scheduler(programs, files, seed ?? this.seed, this.shared);
  }

  siteOf(call: string, origin: Origin | undefined): CallSite {
    return { call, frames: origin ? framesOf(origin, this.program.options.mapFrame) : [] };
  }

  /** Does actions that start no process to a copy of a tree, with no program running. */
  actAlone(tree: FinalTree, actions: readonly Action[]): Pick<Trial, 'tree' | 'errors'> {
    if (actions.length === 0) return { tree, errors: [] };
    const machine = new Machine(tree.fs, [this.program]);
    const errors = actions.map((action) => machine.act(action));
    return { tree: new FinalTree(machine.fs), errors };
  }

  /** It keeps a trace only if the plan asks for one. */
  async run(plan: Plan = {}): Promise<Trial> {
    const { actions = [], schedule, onPoint } = plan;
    const turns = schedule && 'processes' in schedule ? schedule.processes : [];
    const count = Math.max(-1, ...turns.map(([lane]) => lane)) + 1;
    const processes = await this.processesFor(count, actions);
    const world = plan.hasSlowClock
      ? new FixedWorld(this.seed, LATE_START, LAG)
      : new FixedWorld(this.seed);
    const createMachine = (): Machine => new Machine(this.start.fs, processes.programs, world);
    if (processes.programs.length === 1) {
      const at = (moment: number): Step[] =>
        actions.flatMap((placed) => (placed.before === moment ? { placed } : []));
      const whole = { process: 0, point: LAST, nodes: [], footprints: [], ends: true };
      const steps = [...at(FIRST), whole, ...at(LAST)];
      const order = schedule && 'chains' in schedule && new ChainOrder({ turns: schedule.chains });
      const hooks = { ...plan, order: plan.order ?? (order || undefined) };
      const trial = await this.#execute(createMachine(), 0, steps, hooks);
      if (actions.length === 0 && !trial.cutOff) this.program.usual ??= trial.used;
      return trial;
    }

    const simulation = await Simulation.of(processes, turns);
    const [first, ...others] = simulation.endings;
    const trial = await this.#execute(createMachine(), 0, simulation.steps, {
      ...plan,
      tracksOrigins: () => onPoint !== undefined,
      onPoint(point, stage, origin) {
        // From here on it would only wait for ever.
        if (point === simulation.nextOf(0)?.point) stage.budget.end(new RunEnded(first!));
        onPoint?.(point, stage, origin);
      },
    });
    const { conduct } = simulation;
    return {
      ...trial,
      processes: [trial.processes[0], ...others],
      conduct,
      turns: simulation.turns,
    };
  }

  /** Starts on the files that a run has left: a day later, with another pid and other random bytes. */
  runNextStart(left: FinalTree, onLaunch: TrialHooks['onLaunch']): Promise<Trial> {
    const programs = [this.program, this.shared.recovery ?? this.program];
    const machine = new Machine(left.fs, programs, new FixedWorld(this.seed + 1, A_DAY));
    return this.#execute(machine, 1, [], { onLaunch });
  }

  /** At least `count` processes, of which any beyond the programs are copies of the first. Then those of `actions`. */
  async processesFor(count = 0, actions: readonly PlacedAction[] = []): Promise<Processes> {
    const programs = [...this.programs];
    while (programs.length < count) programs.push(this.program);
    const peers = programs.length;
    const { seconds } = this.shared;
    const startedBy = new Map<PlacedAction, number>();
    for (const placed of actions) {
      const { action } = placed;
      if (!('run' in action)) continue;
      if (!seconds.has(action.run))
        seconds.set(action.run, await this.program.beside(secondProgramOf(action)!));
      startedBy.set(placed, programs.push(seconds.get(action.run)!) - 1);
    }
    const faults = actions.filter(({ action }) => isFault(action));
    const worldOf = (process: number): FixedWorld =>
      FixedWorld[process < peers ? 'ofPeer' : 'of'](process, this.seed);
    const trees = programs.map((one, process) =>
      this.#treeOf(one, `${process || JSON.stringify(faults)} ${worldOf(process).now()}`),
    );
    const learn = (process: number, steps: readonly Step[]): Promise<void> => {
      const machine = new Machine(this.start.fs, programs, worldOf(process));
      return this.#learn(machine, process, steps, process === 0 ? faults : [], trees[process]);
    };
    return { programs, trees, startedBy, actions, start: this.start.fs, learn };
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
    machine: Machine,
    process: number,
    steps: readonly Step[],
    faults: readonly PlacedAction[],
    tree: CallTree,
  ): Promise<void> {
    const log = new CallLog(process + 1, machine.world!);
    const known = steps.filter((step) => 'process' in step && step.process === process).length;
    const patience = Math.max(PATIENCE, 2 * (machine.programs[process].usual?.calls ?? 0));
    const tracksOrigins = (): boolean =>
      log.point < known + NEW_ORIGINS && log.repeats < REPEATS_WITH_ORIGINS;
    const trial = await this.#execute(machine, process, steps, {
      actions: faults,
      tracksOrigins,
      onLaunch({ fs }) {
        let footprint: FullFootprint | undefined;
        traceFully(fs, (one) => (footprint = one));
        const take = (record: CallRecord): void => {
          if (!machine.isReplaying) log.addCall(record, record.injected ? undefined : footprint);
        };
        fs.trace(take, { allProcesses: true });
      },
      onPoint(point, { budget }, origin) {
        if (log.repeats > patience) budget.exceed('calls', patience);
        log.begin(point, tracksOrigins() ? origin() : undefined);
      },
      onAskedIfAlive: (pid, answer) => log.addIsAlive(pid, answer),
    });
    tree.add(log.finish(trial.ending), trial.ending, trial.used.points);
    tree.mayDiffer ||= trial.hasOverlap || trial.hasReadClock || trial.hasSlept;
  }

  #execute(machine: Machine, process: number, steps: readonly Step[], plan: Plan): Promise<Trial> {
    this.shared.runs++;
    const onLooseWork = (): void => void (this.shared.hasLooseWork = true);
    return runAmong(machine, process, steps, { ...plan, trace: plan.trace ?? false, onLooseWork });
  }
}
