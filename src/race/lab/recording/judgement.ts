import { isFault } from '../../../process/actions/action.ts';
import { isFinding, Judge, resultOf, verdictAlone } from '../../judge/judge.ts';
import { judgeOnPlatform } from '../../judge/platform.ts';
import { Timings } from '../../judge/timings.ts';
import type { Subject, Trial } from '../../programs/subject.ts';
import { raceLimits, toLine } from '../limits.ts';
import { pathOf } from './function-steps.ts';
import type { RunJudgement } from './types.ts';

/** Puts a stepped run before the judge that a sweep has. `onLinux` makes the run that platforms are held to. */
export async function judgeRun(
  subject: Subject,
  trial: Trial,
  undisturbed: Trial,
  onLinux: (() => Promise<Trial>) | undefined,
): Promise<RunJudgement> {
  const result = resultOf(trial);
  const applied = trial.actions.filter(({ action, error }) => error === null || !isFault(action));
  if (applied.length === 0) {
    const reference = onLinux ? resultOf(await onLinux()) : undefined;
    const timings = reference && (await Timings.of(subject, undisturbed));
    const verdict = reference
      ? judgeOnPlatform(result, reference, timings).verdict
      : verdictAlone(trial);
    return { verdict, against: reference ? 'linux' : null, damaged: null, ignored: [] };
  }
  const moments = [...new Set(applied.map(({ before }) => before))];
  const steps = moments.map((moment) =>
    applied.flatMap(({ before, action }) => (before === moment ? action : [])),
  );
  const { verdict, damaged } = (await Judge.create(subject, undisturbed, steps)).judge(result);
  const isQuietlyWrong = trial.exitCode === 0 && isFinding(verdict);
  return {
    verdict,
    against: applied.some(({ action }) => isFault(action)) ? 'undisturbed' : 'orders',
    damaged: damaged.length > 0 ? toLine(damaged[0]) : null,
    ignored: isQuietlyWrong ? ignoredFailures(trial, undisturbed).slice(0, raceLimits.steps) : [],
  };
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
