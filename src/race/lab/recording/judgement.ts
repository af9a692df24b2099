import { complaintIn, describeEnding, errnoOf, isCrash, isFault } from '../../../process/index.ts';
import { judgeOnPlatform, type Judgement } from '../../judge/judge.ts';
import { resultOf, resultOfPeers, type Result } from '../../judge/result.ts';
import { isFinding, verdictAlone } from '../../judge/verdicts.ts';
import { Aftermath } from '../../search/aftermath.ts';
import { surveyOnce } from '../../search/survey.ts';
import type { Chains } from '../../search/chains.ts';
import { interleavingsOf, ownOrdersOf } from '../../search/interleavings.ts';
import type { Bound } from '../../search/orders.ts';
import type { Trial } from '../../search/real-run.ts';
import type { Scheduler } from '../../search/scheduler.ts';
import { blursOf, judgeOfActions } from '../../search/standards.ts';
import { raceLimits, toLine } from '../limits.ts';
import { pathOf } from './function-steps.ts';
import type { RunJudgement } from './types.ts';

/** Enough orders to know the serial results, and what is a lock. */
const BOUND: Bound = { runs: 12, calls: 0, mustStop: async () => false };

/** Puts a stepped run before the judge that a search has. `onLinux` makes the run that platforms are held to. */
export async function judgeRun(
  scheduler: Scheduler,
  { trial, chains }: { trial: Trial; chains: Chains | undefined },
  undisturbed: Trial,
  onLinux: (() => Promise<Trial>) | undefined,
): Promise<RunJudgement> {
  const result = resultOf(trial);
  const told = (
    { verdict, damaged }: Judgement,
    against: RunJudgement['against'],
    note = '',
  ): RunJudgement => ({
    ...{ verdict, against, note: toLine(note), ignored: [] },
    damaged: damaged.length > 0 ? toLine(damaged[0]) : null,
  });
  const applied = trial.actions.filter(({ action, error }) => error === null || !isFault(action));
  if (applied.length > 0) {
    const moments = [...new Set(applied.map(({ before }) => before))];
    const groups = moments.map((moment) =>
      applied.flatMap(({ before, action }) => (before === moment ? action : [])),
    );
    const judge = await judgeOfActions(scheduler, undisturbed, groups);
    const judgeOne = (one: Result): Judgement => judge.judge(one);
    const mayGoOn = applied.some(({ action }) => isCrash(action) || errnoOf(action) === 'EXDEV');
    const { judgement } = mayGoOn
      ? await Aftermath.of(scheduler, await surveyOnce(scheduler, raceLimits.steps)).judge(
          result,
          groups.flat(),
          moments.at(-1)!,
          judgeOne,
        )
      : { judgement: judgeOne(result) };
    const isQuietlyWrong = result.exitCode === 0 && isFinding(judgement.verdict);
    return {
      ...told(
        judgement,
        applied.some(({ action }) => isFault(action)) ? 'undisturbed' : 'orders',
        judgement.nextStart?.note ?? noteOnOthers(trial),
      ),
      ignored: isQuietlyWrong ? ignoredFailures(trial, undisturbed).slice(0, raceLimits.steps) : [],
    };
  }
  if (trial.others.length > 0) {
    const blurs = (await blursOf(scheduler, undisturbed)).list;
    const { judgementOf } = await interleavingsOf(
      scheduler,
      result.processes.length,
      BOUND,
      async () => blurs,
    );
    const { doubled, ...judgement } = judgementOf(
      resultOfPeers(result.processes, trial.tree, trial.conduct),
    );
    return told(
      judgement,
      'serial',
      doubled ? `Two processes held the lock ${doubled} at once.` : noteOnOthers(trial),
    );
  }
  if (
    chains &&
    (trial.hasOverlap || trial !== undisturbed) &&
    chains.turns.length > 1 &&
    !undisturbed.cutOff
  ) {
    const { judgementOf } = await ownOrdersOf(scheduler, undisturbed, BOUND);
    const judgement = await judgementOf({
      result,
      chains,
      switches: Infinity,
      schedule: { chains: chains.turns },
    });
    if (isFinding(judgement.verdict) || (trial.exitCode === 0 && !onLinux))
      return told(judgement, 'serial');
  }
  if (!onLinux) return told({ verdict: verdictAlone(trial), damaged: [] }, null);
  const { timings } = await blursOf(scheduler, undisturbed);
  return told(judgeOnPlatform(result, resultOf(await onLinux()), timings), 'linux');
}

function noteOnOthers({ others, cutOff }: Trial): string {
  const index = others.findIndex((one) => one && one.exitCode !== 0);
  const other = others[index];
  if (!other) return '';
  if (cutOff && other.cutOff)
    return 'This is a deadlock: each process waits for what another holds.';
  const complaint = other.cutOff ? '' : complaintIn(other.stderr);
  return `Process ${index + 2} ${describeEnding(other, other.cutOff !== null)}${complaint && `, saying “${complaint}”`}.`;
}

/** Reads of a directory are left out, since the marks tell what their failure cost. */
function ignoredFailures(trial: Trial, undisturbed: Trial): string[] {
  const expected = new Set(attemptsOf(undisturbed).map(({ what, errno }) => `${what} ${errno}`));
  const failures = new Map<string, string[]>();
  for (const { what, errno } of attemptsOf(trial)) {
    if (errno === null) failures.delete(what);
    else if (!expected.has(`${what} ${errno}`))
      failures.set(what, [...(failures.get(what) ?? []), errno]);
  }
  return [...failures.values()].flat();
}

/** Each call by its name and what it was made on, which is the same when it is tried again. */
function attemptsOf({ trace }: Trial): { what: string; errno: string | null }[] {
  return trace.flatMap((call): { what: string; errno: string | null } | [] => {
    if (!('layer' in call)) {
      const { name, point, args, errno } = call;
      return point === null || name === 'fd_readdir'
        ? []
        : { what: `${name} ${args.path ?? args.fd}`, errno };
    }
    if (call.layer !== 'raw' || call.fromAction || call.call === 'getdents64') return [];
    return {
      what: `${call.call} ${pathOf(call)?.path ?? call.args[0]}`,
      errno: call.errno ?? null,
    };
  });
}
