// Works out, from a bad run and the undisturbed one, what kind of fault it shows and where that lies.
import { escapeName, type FileUse, type Footprint } from '../../fs/index.ts';
import { errnoOf, isCrash, isFault, type Action } from '../../process/index.ts';
import { equalBytes } from '../../text/index.ts';
import type { CheckedJudgement } from '../judge/check.ts';
import { holdsSame } from '../judge/final-tree.ts';
import { KeptData } from '../judge/kept-data.ts';
import type { Result } from '../judge/result.ts';
import { crossesDevices, isChange, isCreation, type History } from '../search/history.ts';
import { does, type Survey } from '../search/survey.ts';
import type { Cause, Circumstance } from './causes.ts';

export interface Diagnosis {
  readonly cause: Cause;
  /** The point at which the fault lies, if that is not where it shows. */
  readonly root?: number | undefined;
  /** The escaped path that it is about. */
  readonly path?: string | undefined;
  readonly circumstances?: readonly Circumstance[];
  /** Whether it lies in a handler, which all the calls that it shows at have in common. */
  readonly isInHandler?: boolean;
  /** Whether it shows far from where it lies, and is most likely a known fault of this cause. */
  readonly isEcho?: boolean;
}

/** A run that went wrong after actions at a point. */
export interface BadRun {
  readonly actions: readonly Action[];
  readonly point: number;
  readonly result: Result;
  readonly judgement: CheckedJudgement;
  readonly survey: Survey;
  readonly history: History;
}

/** `suspected` is what the rule that chose the actions was looking for. */
export function diagnose(run: BadRun, suspected?: Cause): Diagnosis {
  const { actions, judgement, result, history, survey, point } = run;
  const { verdict, damaged, checkFailure, nextStart } = judgement;
  if (checkFailure !== null && damaged.length === 0 && !nextStart) return { cause: 'check' };
  // A path that it merely never came to is not what went wrong.
  const spoilt = damaged.find((path) => {
    const old = history.start.entries.get(path);
    return old && !holdsSame(old, result.tree.entries.get(path));
  });
  const fault = actions.find(isFault);
  const found = fault ? ofFault(run, fault, spoilt) : ofAction(run, spoilt, suspected);

  const isPassedOver = ['ignored-error', 'vanished', 'cut-listing'].includes(found.cause);
  if (isPassedOver && result.exitCode === 0 && spoilt === undefined) {
    const { stdout, stderr } = result.processes[0]!;
    if (stderr.length > 0 && !equalBytes(stderr, survey.trial.stderr))
      return { cause: 'exit-zero', isInHandler: true };
    const errno = fault ? errnoOf(fault) : 'ENOENT';
    if (errno && new TextDecoder().decode(stdout).includes(errno))
      return { cause: 'ignored-error', isInHandler: true };
  }
  if (found.cause !== 'late-entry' || verdict === 'hang') return found;
  const root = survey.points.findLastIndex((one, at) => at <= point && does(one, ['list']));
  return { ...found, root: root < 0 ? undefined : root };
}

function ofFault(run: BadRun, fault: Action, spoilt: string | undefined): Diagnosis {
  const { judgement, result, history, survey, point } = run;
  const call = survey.points[point];
  if (isCrash(fault)) {
    const path = spoilt ?? judgement.damaged[0] ?? judgement.nextStart?.path;
    return path === undefined
      ? { cause: 'interrupted', isInHandler: true }
      : ofStop(run, path, point - 1);
  }
  if (judgement.verdict === 'hang') return { cause: 'endless-retry' };
  if ('short' in fault) return { cause: 'short-transfer' };
  if (errnoOf(fault) === 'EXDEV' && judgement.verdict === 'spurious' && crossesDevices(call))
    return { cause: 'cross-device' };
  const target = history.pathsAt(point).at(-1);
  const circumstances = 'diskFull' in fault ? (['diskFull'] as const) : [];
  const isReading = does(call, ['open', 'read', 'list', 'look']);
  if (result.exitCode === 0 && target && !isReading && history.isLog(target))
    return { cause: 'lost-line', path: target, circumstances };
  const path = spoilt ?? (result.exitCode === 0 ? undefined : judgement.damaged[0]);
  if (path !== undefined && (result.exitCode !== 0 || !isReading)) {
    // A write to a full disk is done in part, where a call that fails does nothing.
    const stop = ofStop(run, path, 'diskFull' in fault ? point : point - 1);
    if (stop.cause !== 'interrupted' || result.exitCode !== 0) return stop;
  }
  return { cause: 'ignored-error', circumstances };
}

/** For a path that is neither as it was nor as it should be, after the calls up to `last`. */
function ofStop({ result, history, judgement }: BadRun, path: string, last: number): Diagnosis {
  const touches = history.touchesOf(path);
  const done = touches.filter((one) => one.point <= last && (isChange(one) || isCreation(one)));
  const change = done.findLast(({ how }) => how !== 'change') ?? done.at(-1);
  if (!change) return { cause: 'interrupted', isInHandler: true };
  const lastOf = (...ways: FileUse['how'][]): number =>
    (touches.findLast(({ point, how }) => point <= change.point && ways.includes(how)) ?? change)
      .point;
  const opening = lastOf('truncate', 'create', 'claim', 'open');
  const later = touches.filter((one) => one.point > last && isChange(one)).map(({ how }) => how);

  if (judgement.nextStart && !history.start.entries.has(path) && !history.final.entries.has(path)) {
    const circumstances = later.includes('move') ? (['temporary'] as const) : [];
    return { cause: 'stale-lock', root: done.find(isCreation)?.point, path, circumstances };
  }
  const isGone = change.how === 'remove' || change.how === 'move';
  const isPublished = change.how === 'replace' || change.call === 'linkat';
  // The cut took a file that was complete, so syncing that would have been enough.
  const tookWhole = result.lost?.some((other) => {
    const { ino } = result.tree.entries.get(other) ?? {};
    return (other !== path || isPublished) && history.writesTo(ino!).every((at) => at <= last);
  });
  const hasMoved =
    tookWhole && new KeptData(history.start, history.final).lostIn(result.tree).includes(path);
  if (tookWhole && (isPublished || hasMoved || (isGone && !history.final.entries.has(path))))
    return {
      cause: 'unsynced',
      root: change.point,
      path,
      circumstances: history.syncs ? ['syncs'] : [],
    };
  if (isGone && !judgement.nextStart) {
    const circumstances = later[0] === 'replace' ? (['renames'] as const) : [];
    return { cause: 'destroy-first', root: change.point, path, circumstances };
  }
  if (isGone || isPublished || change.call === 'mkdirat')
    return { cause: 'interrupted', root: change.point, path };
  if (!history.isLog(path)) return { cause: 'unsafe-rewrite', root: opening, path };
  const cause = judgement.nextStart && result.lost?.includes(path) ? 'torn-log' : 'unsafe-rewrite';
  return { cause, root: opening, path, circumstances: ['log'] };
}

function ofAction(
  run: BadRun,
  spoilt: string | undefined,
  suspected: Cause | undefined,
): Diagnosis {
  const { actions, judgement, result, history, survey, point } = run;
  const [action, { verdict }, { processes, conduct }] = [actions.at(-1)!, judgement, result];
  const next = survey.points[point];
  if ('symLink' in action) return { cause: 'swapped-link' };
  if ('run' in action) {
    const hasUnlocked = processes.some(
      (one, index) => index > 0 && one?.exitCode && conduct!.of(index).broke.size > 0,
    );
    if (hasUnlocked && verdict === 'silent') return { cause: 'foreign-unlock' };
    if (verdict !== 'hang') return { cause: verdict === 'damage' ? 'lost-update' : 'overlap' };
    return {
      cause: processes.filter((one) => one?.cutOff).length > 1 ? 'deadlock' : 'endless-wait',
    };
  }
  const named = 'copyFile' in action ? action.to : Object.values(action)[0];
  const path = escapeName(named).replace(/^(?!\/)/, '/');
  const kind = history.start.entries.get(path)?.kind;
  if (suspected) return { cause: suspected, path };
  if ('writeFile' in action || 'copyFile' in action || 'makeDir' in action) {
    if (kind) return { cause: verdict === 'damage' ? 'lost-update' : 'changed-file', path };
    const takes = does(next, ['claim', 'create', 'truncate', 'replace', 'write']);
    return { cause: takes ? 'check-then-create' : 'late-entry', path };
  }
  if (does(next, ['list']) && kind !== 'file')
    return verdict === 'spurious'
      ? { cause: 'vanished', path, isEcho: true }
      : { cause: 'cut-listing', path };
  const isDestroyed = spoilt !== undefined && !result.tree.entries.get(spoilt)?.size;
  const stop = isDestroyed ? ofStop(run, spoilt, point - 1) : undefined;
  if (stop?.cause === 'destroy-first') return stop;
  return isDestroyed ? { cause: 'destroy-first', path: spoilt } : { cause: 'vanished', path };
}

/** What a program does already, so that no cure tells it to. `hurt` are the calls at which it goes wrong. */
export function habitsIn(all: readonly Footprint[], hurt: readonly Footprint[]): Circumstance[] {
  const pathsOf = (calls: readonly Footprint[], way: FileUse['how']): string[] =>
    calls.flatMap(({ uses }) => uses.flatMap(({ how, path }) => (how === way ? `${path}` : [])));
  const removed = new Set(pathsOf(all, 'remove'));
  const locks = [
    ...pathsOf(all, 'lock'),
    ...pathsOf(all, 'claim').filter((path) => removed.has(path) && /lock/i.test(path)),
  ];
  return [
    ...(locks.length > 0 ? (['locks'] as const) : []),
    ...(pathsOf(hurt, 'claim').length > 0 ? (['claims'] as const) : []),
  ];
}
