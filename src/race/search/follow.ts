// One run, made and judged just as a search would, for a stepper that shows each of its calls.
import type { CallRecord, FileSystem, LayerRecord } from '../../fs/index.ts';
import { describeFailure, errnoOf, isCrash, isFault } from '../../process/index.ts';
import type { Action, ActionResult, Origin, PlacedAction } from '../../process/index.ts';
import { checkRuntimeTakes } from '../../wasi/engine.ts';
import { judgeOnPlatform, type Judgement } from '../judge/judge.ts';
import { resultOfPeers } from '../judge/result.ts';
import { isFinding, verdictAlone } from '../judge/verdicts.ts';
import type { Code } from '../programs/program.ts';
import { notesOnLocks } from '../report/collision.ts';
import { chainRunOf } from './orders/chain-orders.ts';
import { ChainOrder, Chains } from './scheduler/chains.ts';
import { FEW_ORDERS } from './orders/orders.ts';
import { processOrdersOf } from './orders/process-orders.ts';
import type { Trial, TrialHooks } from './scheduler/real-run.ts';
import { checkSchedule, type Schedule, type Turn } from './scheduler/schedule.ts';
import { Scheduler } from './scheduler/scheduler.ts';
import type { SearchOptions } from './search.ts';
import { judgeOfActions } from './sweep/standards.ts';
import { Survey } from './survey.ts';

/** A program, and all that it is started with. */
export interface Launch {
  readonly program: Code;
  readonly options: SearchOptions & { readonly fs: FileSystem };
}

/** A step of another process. A WASI call may have made several raw ones. */
export interface OtherCall {
  readonly process: number;
  readonly calls: readonly CallRecord[];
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
  // Only the judge of these needs the undisturbed run call by call.
  const hasAftermath = bare.some((action) => isCrash(action) || errnoOf(action) === 'EXDEV');
  const count = hasAftermath ? MAX_SURVEYED_POINTS : 0;
  const first = actions.length > 0 || schedule ? await Survey.once(scheduler, count) : undefined;

  const isAlone = !bare.some((action) => 'run' in action) && !(schedule && 'processes' in schedule);
  const turns = schedule && 'chains' in schedule && schedule.chains;
  const chains = !isAlone ? undefined : turns ? new ChainOrder({ turns }) : new Chains();
  if (chains) follower.onChains(chains.turns);

  const replayed: CallRecord[] = [];
  let stopRecords: (() => void) | undefined;
  const hooks: TrialHooks = {
    ...follower,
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
      const calls = records.slice(0, count);
      if (calls.length === 0 || step.point < 0) return;
      const [{ origin }] = step.nodes;
      const hasWritten = footprints.some(({ writes }) => writes.length > 0);
      follower.onOtherCall({ process: step.process, calls, origin, tree, hasWritten });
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
  };
  const trial = await scheduler.run({ ...hooks, actions, schedule, order: chains, trace: !!first });
  stopRecords?.();

  const survey = first ?? new Survey(scheduler, trial, chains!);
  const judgement =
    (await judgeActions(survey, trial)) ??
    (await judgeProcesses(survey, trial)) ??
    (chains && (await judgeChains(survey, trial, chains, !onLinux))) ??
    (await judgePlatform(survey, trial, await onLinux?.()));
  return { trial, undisturbed: survey.trial, judgement };
}

async function judgeActions(survey: Survey, trial: Trial): Promise<Ruling | undefined> {
  const applied = trial.actions.filter(({ action, error }) => error === null || !isFault(action));
  if (applied.length === 0) return undefined;
  const points = [...new Set(applied.map(({ before }) => before))];
  const groups = points.map((point) =>
    applied.flatMap(({ before, action }) => (before === point ? action : [])),
  );
  const actions = groups.flat();
  const judge = await judgeOfActions(survey, groups);
  const { judgement } = await survey.aftermath.judge(judge, trial, actions, points.at(-1)!);
  const note = judgement.nextStart?.note ?? noteOnOthers(trial);
  return { ...judgement, against: actions.some(isFault) ? 'undisturbed' : 'orders', note };
}

async function judgeProcesses(survey: Survey, trial: Trial): Promise<Ruling | undefined> {
  const { processes, tree, conduct } = trial;
  if (processes.length === 1) return undefined;
  const { blurs } = await survey.variation;
  const { judge } = await processOrdersOf(
    survey.scheduler,
    processes.length,
    FEW_ORDERS,
    async () => blurs,
  );
  const judgement = judge.judge({ ...resultOfPeers(processes, tree.fs), conduct });
  return { ...judgement, against: 'serial', note: noteOnOthers(trial, judgement.doubled) };
}

/** Gives nothing where the order is not at fault, and the platform or the program itself may be. */
async function judgeChains(
  survey: Survey,
  trial: Trial,
  chains: Chains,
  isOnLinux: boolean,
): Promise<Ruling | undefined> {
  const hasOrder = trial.hasOverlap || trial !== survey.trial;
  if (!hasOrder || chains.turns.length < 2 || survey.trial.cutOff) return undefined;
  const { judgeFor } = await survey.chainOrders(FEW_ORDERS);
  const judgement = (await judgeFor(chainRunOf(trial, chains))).judge(trial);
  const isSettled = isFinding(judgement.verdict) || (trial.exitCode === 0 && isOnLinux);
  return isSettled ? { ...judgement, against: 'serial' } : undefined;
}

async function judgePlatform(survey: Survey, trial: Trial, onLinux?: Launch): Promise<Ruling> {
  if (!onLinux) return { verdict: verdictAlone(trial), damaged: [], against: null };
  const { blurs } = await survey.variation;
  const linux = await Scheduler.create(onLinux.program, onLinux.options);
  return { ...judgeOnPlatform(trial, await linux.run(), blurs), against: 'linux' };
}

function noteOnOthers({ processes, cutOff }: Trial, doubled?: string): string | undefined {
  const index = processes.findIndex((one, at) => at > 0 && one && one.exitCode !== 0);
  const failed = processes[index];
  const [onLocks] = notesOnLocks(doubled, Boolean(cutOff && failed?.cutOff));
  return onLocks ?? (failed && `Process ${index + 1} ${describeFailure(failed)}.`);
}
