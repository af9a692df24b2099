import { formatCall, type FileSystem, type Footprint, type LayerRecord } from '../../fs/index.ts';
import { traceFully } from '../../fs/scheduling.ts';
import { applyWith, bytesHeldBy, Gate, TraceLog } from '../../process/index.ts';
import type {
  ActionResult,
  AppliedAction,
  FixedWorld,
  JobOrder,
  Origin,
  PlacedAction,
  Stage,
} from '../../process/index.ts';
import { formatWasiCall, type RunHooks, type RunResult, type WasiCall } from '../../wasi/engine.ts';
import type { Conduct } from '../judge/conduct.ts';
import type { Ended } from '../judge/result.ts';
import type { Program } from '../programs/program.ts';
import type { Machine, Step } from './machine.ts';
import type { Turn } from './schedule.ts';

/** A run and the files that it left. Its own fields are those of the process that really ran. */
export interface Trial extends RunResult<WasiCall | LayerRecord>, Ended {
  readonly tree: FileSystem;
  /** How each further process went. */
  readonly others: readonly (Ended | undefined)[];
  readonly conduct?: Conduct;
  /** Who went when, if there were several processes. */
  readonly turns?: readonly Turn[];
  /** Whether it had several calls under way at once. */
  readonly hasOverlap: boolean;
  readonly hasReadClock: boolean;
  readonly hasSlept: boolean;
}

/** What `src/race` itself wants of a run, beyond what a user can. */
export interface TrialHooks extends RunHooks {
  /** Chooses among the process's jobs. */
  readonly order?: JobOrder;
  /** Called before the program starts. */
  onLaunch?(machine: Machine, gate: Gate, stage: Stage): void;
  /** Called as each point begins, with the means to take the program's stack there. */
  onPoint?(point: number, stage: Stage, origin: () => Origin): void;
  /** Called after each step of another process, with what its calls touched. */
  onStep?(step: Step, footprints: readonly Footprint[], tree: FileSystem): void;
  /** Whether stacks are still wanted. By default they are if there is an `onPoint`. */
  tracksOrigins?(): boolean;
  onAskedIfAlive?(pid: number, answer: boolean): void;
}

/** One process that really runs, on a machine whose clock is its `world`. */
export interface Performer {
  readonly machine: Machine;
  readonly program: Program;
  readonly process: number;
  readonly world: FixedWorld;
  /** Told if a function leaves a timer set, or makes a call after it has returned. */
  onLooseWork(): void;
}

/** The places of an action that is over before the program starts, and of one that comes after its end. */
export const [FIRST, LAST] = [-1, Infinity];

/** A runtime refuses to start a program whose directory is missing. */
const REFUSED: RunResult = {
  ...{ exitCode: 1, trap: null, cutOff: null, stdout: new Uint8Array(), stderr: new Uint8Array() },
  ...{ trace: [], actions: [], used: { points: 0, calls: 0, steps: 0, outputBytes: 0 } },
};

/** Runs one process, and between its points makes the steps of all the others. */
export async function runAmong(
  performer: Performer,
  steps: readonly Step[],
  hooks: TrialHooks,
): Promise<Trial> {
  const { machine, program, process, world, onLooseWork } = performer;
  const { onPoint, onAction, trace = true } = hooks;
  const fs = machine.handleOf(process);
  const actions = (hooks.actions ?? []).filter(({ before }) => before > FIRST && before < LAST);
  const playback = new Playback(performer, steps, actions, hooks.onStep);

  const log = new TraceLog<LayerRecord>(trace && program.isFunction);
  const keep = (record: LayerRecord): void =>
    log.add(
      machine.isReplaying ? { ...record, fromAction: true } : record,
      record.layer === 'raw' ? bytesHeldBy(record) : 0,
    );
  const stopTracing = log.isFull ? undefined : fs.traceLayers(keep, { allProcesses: true });

  let [tree, gate] = [machine.fs, undefined as Gate | undefined];
  function createGate(stage: Stage, origin: () => Origin): Gate {
    gate = new Gate(actions, stage, {
      onPoint: (point) => (playback.upTo(point), onPoint?.(point, stage, origin)),
      perform: (placed) => playback.perform(placed, stage),
      onAction: (applied) => onAction?.(applied, stage.tree),
    });
    hooks.onLaunch?.(machine, gate, stage);
    return gate;
  }
  function isAlive(pid: number): boolean {
    const answer = machine.alive.has(pid - 1);
    hooks.onAskedIfAlive?.(pid, answer);
    return answer;
  }

  const early = playback.upTo(FIRST);
  machine.alive.add(process);
  const { tracksOrigins = () => onPoint !== undefined } = hooks;
  const onEnd = (final: FileSystem): void => void (tree = final);
  const { hasLeftTimer, ...run }: Awaited<ReturnType<Program['run']>> =
    playback.hasBegun && !program.canStartOn(fs)
      ? REFUSED
      : await program.run({
          ...hooks,
          fs,
          world,
          actions,
          createGate,
          isAlive,
          tracksOrigins,
          onEnd,
        });
  const late = playback.toEnd();
  stopTracing?.();

  if (hasLeftTimer) onLooseWork();
  if (program.isFunction && run.exitCode === 0)
    fs.intercept({ before: onLooseWork, allProcesses: true });
  return {
    ...run,
    trace: program.isFunction ? log.records : run.trace,
    actions: [...early, ...run.actions, ...late],
    failure: run.exitCode === 0 ? undefined : gate?.lastFailure,
    ...{ tree, others: [], hasOverlap: fs.hasOverlap },
    ...{ hasReadClock: world.hasBeenRead, hasSlept: world.sleeps > 0 },
  };
}

/** Goes through the steps of a run, as the process that really runs comes to its points. */
class Playback {
  hasBegun = false;
  #next = 0;

  /** Those of `gated` wait for the gate, which reports them. */
  constructor(
    private readonly performer: Performer,
    private readonly steps: readonly Step[],
    private readonly gated: readonly PlacedAction[],
    private readonly onStep: TrialHooks['onStep'],
  ) {}

  /** Makes the steps that come before a point, and gives the actions among them. */
  upTo(point: number, isOver = false): AppliedAction[] {
    const applied: AppliedAction[] = [];
    for (let step; (step = this.steps[this.#next]); this.#next++) {
      if ('placed' in step) {
        if (this.gated.includes(step.placed) && !isOver) break;
        applied.push({ ...step.placed, ...this.#make(step) });
      } else if (step.process !== this.performer.process || step.isBlocked) this.#make(step);
      else if (step.point >= point && !isOver) break;
    }
    return applied;
  }

  toEnd(): AppliedAction[] {
    const { machine, process } = this.performer;
    if (machine.hasSeveral) machine.end(process);
    return this.upTo(LAST, true);
  }

  perform(placed: PlacedAction, { editor }: Stage): ActionResult {
    if (editor) return { error: applyWith(editor(), placed.action) };
    const step = this.steps[this.#next];
    const isNext = step && 'placed' in step && step.placed === placed;
    const result = this.#make(isNext ? this.steps[this.#next++] : { placed });
    this.upTo(placed.before);
    return result;
  }

  #make(step: Step): ActionResult {
    const [{ machine }, footprints] = [this.performer, [] as Footprint[]];
    this.hasBegun = true;
    const stop = this.onStep && traceFully(machine.fs, (footprint) => footprints.push(footprint));
    const result = machine.replay(step);
    stop?.();
    this.onStep?.(step, footprints, machine.fs);
    return result;
  }
}

/** For a trial that is kept, since work that a function left pending may yet change its files. */
export function detached(trial: Trial): Trial {
  return { ...trial, tree: trial.tree.copy() };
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
