// One run, made and judged just as a search would, for a stepper that shows each of its calls.
import type { CallRecord, FileSystem, LayerRecord } from '../../fs/index.ts';
import { errnoOf, isCrash, isFault } from '../../process/index.ts';
import type { Action, ActionResult, Origin, PlacedAction } from '../../process/index.ts';
import { checkRuntimeTakes } from '../../wasi/engine.ts';
import { judgeOnPlatform, type Judgement } from '../judge/judge.ts';
import { resultOf, resultOfPeers, type Result } from '../judge/result.ts';
import { isFinding, verdictAlone } from '../judge/verdicts.ts';
import type { Code } from '../programs/program.ts';
import { Aftermath, describeFailure } from './aftermath.ts';
import { ChainOrder, Chains } from './chains.ts';
import { interleavingsOf, notesOnLocks, ownOrdersOf } from './interleavings.ts';
import type { Bound } from './orders.ts';
import type { Trial, TrialHooks } from './real-run.ts';
import { checkSchedule, type Schedule, type Turn } from './schedule.ts';
import { Scheduler } from './scheduler.ts';
import type { SearchOptions } from './search.ts';
import { blursOf, judgeOfActions } from './standards.ts';
import { surveyOnce } from './survey.ts';

/** A program, and all that it is started with. */
export interface Launch {
  readonly program: Code;
  readonly options: SearchOptions & { readonly fs: FileSystem };
}

/** A step of another process, by the last raw call that it made. */
export interface OtherCall {
  readonly process: number;
  readonly call: CallRecord;
  readonly origin: Origin | undefined;
  readonly tree: FileSystem;
  readonly hasWritten: boolean;
}

/** Is told of all that happens in a run, as it happens. */
export interface Follower extends Pick<TrialHooks, 'onStdout' | 'onStderr' | 'onCall' | 'onPoint'> {
  /** If the program runs alone, gets the turns of its chains, which grow as it goes. */
  onChains(turns: readonly Turn[]): void;
  /** Gets the records of a function's calls. `pass` begins a point that makes no call. */
  onRecord(record: LayerRecord, fs: FileSystem, pass: () => void): void;
  onOtherCall(other: OtherCall): void;
  onAction(action: Action, result: ActionResult, tree: () => FileSystem): void;
}

interface Choices {
  readonly actions: readonly PlacedAction[];
  readonly schedule?: Schedule;
  /** On another platform: the same on `linux`, which a run with no action is held to. */
  readonly onLinux?: () => Promise<Launch>;
}

interface Ruling extends Judgement {
  /** What the run was held to. An undisturbed run on `linux` has nothing. */
  readonly against: 'orders' | 'serial' | 'undisturbed' | 'linux' | null;
  /** How the other processes or the next start went, where that is part of the verdict. */
  readonly note?: string;
}

/** Enough orders to know the serial results, and which names are locks. */
const BOUND: Bound = { runs: 12, calls: 0, mustStop: async () => false };
const MAX_SURVEYED_POINTS = 50_000;

export async function follow(
  { program, options }: Launch,
  { actions, schedule, onLinux }: Choices,
  follower: Follower,
): Promise<{ trial: Trial; undisturbed: Trial; judgement: Ruling }> {
  if (schedule) checkSchedule(schedule);
  const bare = actions.map(({ action }) => action);
  checkRuntimeTakes(bare, options);
  const scheduler = await Scheduler.create(program, options);
  const first = actions.length > 0 || schedule ? await scheduler.run() : undefined;

  const isAlone = !bare.some((action) => 'run' in action) && !(schedule && 'processes' in schedule);
  const turns = schedule && 'chains' in schedule && schedule.chains;
  const chains = !isAlone ? undefined : turns ? new ChainOrder({ turns }) : new Chains();
  if (chains) follower.onChains(chains.turns);

  const replayed: CallRecord[] = [];
  let stopRecords: (() => void) | undefined;
  const { onStdout, onStderr, onCall, onPoint } = follower;
  const trial = await scheduler.run({
    ...{ actions, schedule, order: chains, trace: first !== undefined },
    ...{ onStdout, onStderr, onCall, onPoint },
    onAction(applied, tree) {
      if (!('run' in applied.action)) follower.onAction(applied.action, applied, tree);
    },
    onStep(step, footprints, tree) {
      const records = replayed.splice(0);
      if ('placed' in step) {
        if (step.result) follower.onAction(step.placed.action, step.result, () => tree);
        return;
      }
      const count = step.nodes.filter(({ question }) => 'record' in question).length;
      const call = records.slice(0, count).at(-1);
      if (!call || step.point < 0) return;
      const [{ process }, { origin }] = [step, step.nodes[0]];
      const hasWritten = footprints.some(({ writes }) => writes.length > 0);
      follower.onOtherCall({ process, call, origin, tree, hasWritten });
    },
    onLaunch(machine, gate) {
      const { fs } = machine;
      if (!isAlone)
        fs.trace((call) => call.pid !== fs.pid && replayed.push(call), { allProcesses: true });
      if (!scheduler.program.isFunction) return;
      stopRecords = fs.traceLayers(
        (record) => machine.isReplaying || follower.onRecord(record, fs, () => gate.pass()),
      );
    },
  });
  stopRecords?.();

  const undisturbed = first ?? trial;
  const judgement =
    (await judgeActions(scheduler, trial, undisturbed)) ??
    (await judgeProcesses(scheduler, trial, undisturbed)) ??
    (await judgeChains(scheduler, trial, undisturbed, chains, !onLinux)) ??
    (await judgePlatform(scheduler, trial, undisturbed, await onLinux?.()));
  return { trial, undisturbed, judgement };
}

async function judgeActions(
  scheduler: Scheduler,
  trial: Trial,
  undisturbed: Trial,
): Promise<Ruling | undefined> {
  const applied = trial.actions.filter(({ action, error }) => error === null || !isFault(action));
  if (applied.length === 0) return undefined;
  const points = [...new Set(applied.map(({ before }) => before))];
  const groups = points.map((point) =>
    applied.flatMap(({ before, action }) => (before === point ? action : [])),
  );
  const [actions, result] = [groups.flat(), resultOf(trial)];
  const judge = await judgeOfActions(scheduler, undisturbed, groups);
  const judgeOne = (one: Result): Judgement => judge.judge(one);
  const aftermath =
    actions.some((action) => isCrash(action) || errnoOf(action) === 'EXDEV') &&
    Aftermath.of(scheduler, await surveyOnce(scheduler, MAX_SURVEYED_POINTS));
  const judgement = aftermath
    ? (await aftermath.judge(result, actions, points.at(-1)!, judgeOne)).judgement
    : judgeOne(result);
  const note = judgement.nextStart?.note ?? noteOnOthers(trial);
  return { ...judgement, against: actions.some(isFault) ? 'undisturbed' : 'orders', note };
}

async function judgeProcesses(
  scheduler: Scheduler,
  trial: Trial,
  undisturbed: Trial,
): Promise<Ruling | undefined> {
  if (trial.others.length === 0) return undefined;
  const { processes } = resultOf(trial);
  const { list } = await blursOf(scheduler, undisturbed);
  const orders = await interleavingsOf(scheduler, processes.length, BOUND, async () => list);
  const judgement = orders.judgementOf(resultOfPeers(processes, trial.tree, trial.conduct));
  return { ...judgement, against: 'serial', note: noteOnOthers(trial, judgement.doubled) };
}

/** Gives nothing where the order is not at fault, and the platform or the program itself may be. */
async function judgeChains(
  scheduler: Scheduler,
  trial: Trial,
  undisturbed: Trial,
  chains: Chains | undefined,
  isOnLinux: boolean,
): Promise<Ruling | undefined> {
  const hasOrder = trial.hasOverlap || trial !== undisturbed;
  if (!chains || !hasOrder || chains.turns.length < 2 || undisturbed.cutOff) return undefined;
  const { judgementOf } = await ownOrdersOf(scheduler, undisturbed, BOUND);
  const [result, schedule] = [resultOf(trial), { chains: chains.turns }];
  const judgement = await judgementOf({ result, chains, switches: Infinity, schedule });
  const isSettled = isFinding(judgement.verdict) || (trial.exitCode === 0 && isOnLinux);
  return isSettled ? { ...judgement, against: 'serial' } : undefined;
}

async function judgePlatform(
  scheduler: Scheduler,
  trial: Trial,
  undisturbed: Trial,
  onLinux: Launch | undefined,
): Promise<Ruling> {
  if (!onLinux) return { verdict: verdictAlone(trial), damaged: [], against: null };
  const { timings } = await blursOf(scheduler, undisturbed);
  const linux = await Scheduler.create(onLinux.program, onLinux.options);
  const reference = resultOf(await linux.run({ trace: false }));
  return { ...judgeOnPlatform(resultOf(trial), reference, timings), against: 'linux' };
}

function noteOnOthers({ others, cutOff }: Trial, doubled?: string): string | undefined {
  const index = others.findIndex((one) => one && one.exitCode !== 0);
  const failed = others[index];
  const [onLocks] = notesOnLocks(doubled, Boolean(cutOff && failed?.cutOff));
  return onLocks ?? (failed && `Process ${index + 2} ${describeFailure(failed)}.`);
}
