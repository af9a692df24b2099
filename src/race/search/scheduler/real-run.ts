import {
  formatCall,
  type FileSystem,
  type Footprint,
  type LayerRecord,
} from '../../../fs/index.ts';
import { traceFully } from '../../../fs/scheduling.ts';
import { applyWith, bytesHeldBy, Gate, isFault, KILLED, TraceLog } from '../../../process/index.ts';
import type { ActionResult, AppliedAction, PlacedAction } from '../../../process/index.ts';
import type { JobOrder, Origin, Stage } from '../../../process/index.ts';
import {
  formatWasiCall,
  type RunHooks,
  type RunResult,
  type WasiCall,
} from '../../../wasi/engine.ts';
import { resultOf, type Ended, type Result } from '../../judge/result.ts';
import type { Machine, Step } from './machine.ts';
import type { Turn } from './schedule.ts';

/** A run in which one process really ran. Its trace and its ending are that process's. */
export interface Trial extends Result, RunResult<WasiCall | LayerRecord> {
  /** How the process itself ended. To the judge it was killed if the power went straight after. */
  readonly ending: Ended;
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
  /** Called if a function leaves a timer set, or makes a call after it has returned. */
  onLooseWork?(): void;
}

/** The places of an action that is over before the program starts, and of one that comes after its end. */
export const [FIRST, LAST] = [-1, Infinity];

/** A runtime refuses to start a program whose directory is missing. */
const REFUSED: RunResult = {
  exitCode: 1,
  trap: null,
  cutOff: null,
  stdout: new Uint8Array(),
  stderr: new Uint8Array(),
  trace: [],
  actions: [],
  used: { points: 0, calls: 0, steps: 0, outputBytes: 0 },
};

/** Really runs one process, and between its points makes the steps of all the others. */
export async function runAmong(
  machine: Machine,
  process: number,
  steps: readonly Step[],
  hooks: TrialHooks,
): Promise<Trial> {
  const { onPoint, onAction, trace = false, tracksOrigins = () => onPoint !== undefined } = hooks;
  const program = machine.programs[process];
  const world = machine.world!;
  const fs = machine.handleOf(process);
  const actions = (hooks.actions ?? []).filter(({ before }) => before > FIRST && before < LAST);
  const playback = new Playback(machine, process, steps, actions, hooks.onStep);

  const log = new TraceLog<LayerRecord>(trace && program.isFunction);
  const keep = (record: LayerRecord): void =>
    log.add(
      machine.isReplaying ? { ...record, fromAction: true } : record,
      record.layer === 'raw' ? bytesHeldBy(record) : 0,
    );
  const stopTracing = log.isFull ? undefined : fs.traceLayers(keep, { allProcesses: true });

  let gate: Gate | undefined;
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
  // On Wasmer the files end up in another file system.
  let files = machine.fs;
  const onEnd = (final: FileSystem): void => void (files = final);

  const early = playback.upTo(FIRST);
  machine.alive.add(process);
  const launch = { ...hooks, fs, world, actions, createGate, isAlive, tracksOrigins, onEnd };
  const run = playback.hasBegun && !program.canStartOn(fs) ? REFUSED : await program.run(launch);
  if (machine.programs.length > 1) machine.end(process);
  const applied = [...early, ...run.actions, ...playback.upTo(LAST)];
  stopTracing?.();

  const { exitCode, trap, cutOff, stdout, stderr } = run;
  const failure = exitCode === 0 ? undefined : gate?.lastFailure;
  const ending = { exitCode, trap, cutOff, stdout, stderr, failure };
  const lost = applied.find(({ lost }) => lost)?.lost;
  const result = resultOf(lost ? { ...ending, ...KILLED } : ending, files);
  if ('hasLeftTimer' in run && run.hasLeftTimer) hooks.onLooseWork?.();
  const beforeLateCall = (): void => {
    stopWatching();
    result.tree.detach();
    if (exitCode === 0) hooks.onLooseWork?.();
  };
  const stopWatching = fs.intercept({ before: beforeLateCall, allProcesses: true });
  return {
    ...result,
    ending,
    lost,
    errors: applied.flatMap((one) => (isFault(one.action) || 'run' in one.action ? [] : one.error)),
    actions: applied,
    trace: program.isFunction ? log.records : run.trace,
    used: run.used,
    hasOverlap: fs.hasOverlap,
    hasReadClock: world.hasBeenRead,
    hasSlept: world.sleeps > 0,
  };
}

/** Goes through the steps of a run, as the process that really runs comes to its points. */
class Playback {
  hasBegun = false;
  #next = 0;

  /** Those of `gated` wait for the gate, which reports them. */
  constructor(
    private readonly machine: Machine,
    private readonly process: number,
    private readonly steps: readonly Step[],
    private readonly gated: readonly PlacedAction[],
    private readonly onStep: TrialHooks['onStep'],
  ) {}

  /** Makes the steps that come before a point, and gives the actions among them. */
  upTo(point: number): AppliedAction[] {
    const isOver = point === LAST;
    const applied: AppliedAction[] = [];
    for (let step; (step = this.steps[this.#next]); this.#next++) {
      if ('placed' in step) {
        if (this.gated.includes(step.placed) && !isOver) break;
        applied.push({ ...step.placed, ...this.#make(step) });
      } else if (step.process !== this.process || step.isBlocked) this.#make(step);
      else if (step.point >= point && !isOver) break;
    }
    return applied;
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
    const { machine } = this;
    const footprints: Footprint[] = [];
    this.hasBegun = true;
    const stop = this.onStep && traceFully(machine.fs, (footprint) => footprints.push(footprint));
    const result = machine.replay(step);
    stop?.();
    this.onStep?.(step, footprints, machine.fs);
    return result;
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
