// Works out, from a bad run and the undisturbed one, what kind of fault it shows and where that lies.
import { escapeName } from '../../fs/index.ts';
import { errnoOf, isCrash, isFault, type Action } from '../../process/index.ts';
import { equalBytes } from '../../text/helpers.ts';
import { holdsSame } from '../judge/final-tree.ts';
import { crossesDevices, isChange, isCreation, isRemoval, tries } from '../judge/history.ts';
import { pathsUsed, type RawCall } from '../judge/history.ts';
import type { Judgement } from '../judge/judge.ts';
import type { Result } from '../judge/result.ts';
import type { Survey } from '../search/survey.ts';
import type { Cause, Circumstance } from './causes.ts';

export interface Diagnosis {
  readonly cause: Cause;
  /** The point at which the fault lies, if that is not where it shows. */
  readonly root?: number | undefined;
  /** The escaped path that it is about. */
  readonly path?: string | undefined;
  readonly circumstances?: readonly Circumstance[];
  /** Whether it lies in an error handler. Every call that fails leads there, so all are one fault. */
  readonly isInHandler?: boolean;
  /** Whether it shows far from where it lies. It then counts as any other finding with this cause. */
  readonly isEcho?: boolean;
}

/** A run that went wrong after actions at a point. */
interface Case {
  readonly actions: readonly Action[];
  readonly point: number;
  readonly result: Result;
  readonly judgement: Judgement;
  readonly survey: Survey;
}

/** `suspected` is what the rule that chose the actions was looking for. */
export function diagnose(run: Case, suspected?: Cause): Diagnosis {
  const { actions, judgement, result, survey, point } = run;
  const { verdict, damaged, checkFailure, nextStart } = judgement;
  const { history } = survey;
  if (checkFailure && damaged.length === 0 && !nextStart) return { cause: 'check' };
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
  const hurt = history.calls.filter((call) => call.point === point);
  const circumstances = [...(found.circumstances ?? []), ...habitsIn(history.takesLocks, hurt)];
  if (!nextStart) circumstances.push('damage');
  if (found.cause !== 'late-entry' || verdict === 'hang') return { ...found, circumstances };
  const listing = survey.points.findLastIndex((_, at) => at <= point && survey.tries(at, 'list'));
  return { ...found, circumstances, root: listing < 0 ? undefined : listing };
}

function ofFault(run: Case, fault: Action, spoilt: string | undefined): Diagnosis {
  const { judgement, result, survey, point } = run;
  const { history } = survey;
  if (isCrash(fault)) {
    const path = spoilt ?? judgement.damaged[0] ?? judgement.nextStart?.path;
    return path === undefined
      ? { cause: 'interrupted', isInHandler: true }
      : ofStop(run, path, point - 1);
  }
  if (judgement.verdict === 'hang') return { cause: 'endless-retry' };
  if ('short' in fault) return { cause: 'short-transfer' };
  const isExdev =
    errnoOf(fault) === 'EXDEV' && survey.points[point].footprints.some(crossesDevices);
  if (isExdev && judgement.verdict === 'spurious') return { cause: 'cross-device' };
  const target = history.pathAt(point);
  const circumstances = 'diskFull' in fault ? (['diskFull'] as const) : [];
  const isReading = survey.tries(point, 'open', 'read', 'list', 'look');
  if (result.exitCode === 0 && target && !isReading && history.isLog(target))
    return { cause: 'lost-line', path: target, circumstances, isInHandler: true };
  const path = spoilt ?? (result.exitCode === 0 ? undefined : judgement.damaged[0]);
  if (path !== undefined && (result.exitCode !== 0 || !isReading)) {
    // A write to a full disk is done in part, where a call that fails does nothing.
    const stop = ofStop(run, path, 'diskFull' in fault ? point : point - 1);
    if (stop.cause !== 'interrupted' || result.exitCode !== 0) return stop;
  }
  return { cause: 'ignored-error', circumstances };
}

/** For a path that is neither as it was nor as it should be, after the calls up to `last`. */
function ofStop(
  { result, judgement, survey: { history } }: Case,
  path: string,
  last: number,
): Diagnosis {
  const touches = history.touchesOf(path);
  const done = touches.filter((one) => one.point <= last && (isChange(one) || isCreation(one)));
  const change = done.findLast(({ how }) => how !== 'change') ?? done.at(-1);
  if (!change) return { cause: 'interrupted', isInHandler: true };
  const opens = tries('truncate', 'create', 'claim', 'open');
  const opening = touches.findLast((one) => one.point <= change.point && opens(one)) ?? change;
  const later = touches.filter((one) => one.point > last && isChange(one)).map(({ how }) => how);

  if (judgement.nextStart && !history.start.entries.has(path) && !history.final.entries.has(path)) {
    const circumstances = later.includes('move') ? (['temporary'] as const) : [];
    return { cause: 'stale-lock', root: done.find(isCreation)?.point, path, circumstances };
  }
  const isGone = isRemoval(change);
  const isPublished = change.how === 'replace' || change.call === 'linkat';
  // A log may well be written to after it has been rotated.
  const [source] = change.footprint.uses;
  const isDraft = isPublished && !history.isLog(escapeName(source.path!));
  if (isDraft && history.writesTo(source.found!.ino).some((at) => at > change.point))
    return { cause: 'early-rename', root: change.point, path };
  // The cut took a file that was complete, so syncing that would have been enough.
  const tookWhole = result.lost?.some((other) => {
    const { ino } = result.tree.entries.get(other) ?? {};
    return (other !== path || isPublished) && history.writesTo(ino!).every((at) => at <= last);
  });
  const hasMoved = tookWhole && history.kept.lostIn(result.tree).includes(path);
  if (tookWhole && (isPublished || hasMoved || (isGone && !history.final.entries.has(path)))) {
    const circumstances = history.syncs ? (['syncs'] as const) : [];
    return { cause: 'unsynced', root: change.point, path, circumstances };
  }
  if (isGone && !judgement.nextStart) {
    const circumstances = later[0] === 'replace' ? (['renames'] as const) : [];
    return { cause: 'destroy-first', root: change.point, path, circumstances };
  }
  if (isGone || isPublished || change.call === 'mkdirat')
    return { cause: 'interrupted', root: change.point, path };
  if (!history.isLog(path)) return { cause: 'unsafe-rewrite', root: opening.point, path };
  const cause = judgement.nextStart && result.lost?.includes(path) ? 'torn-log' : 'unsafe-rewrite';
  return { cause, root: opening.point, path, circumstances: ['log'] };
}

function ofAction(run: Case, spoilt?: string, suspected?: Cause): Diagnosis {
  const { actions, judgement, result, survey, point } = run;
  const { verdict } = judgement;
  const { processes, conduct } = result;
  const action = actions.at(-1)!;
  if ('symLink' in action) return { cause: 'swapped-link' };
  if ('run' in action) {
    const hasUnlocked = processes.some(
      (one, index) => index > 0 && one?.exitCode && conduct!.of(index).broke.size > 0,
    );
    if (hasUnlocked && verdict === 'silent') return { cause: 'foreign-unlock' };
    if (verdict !== 'hang') return { cause: verdict === 'damage' ? 'lost-update' : 'overlap' };
    const stuck = processes.filter((one) => one?.cutOff);
    return { cause: stuck.length > 1 ? 'deadlock' : 'endless-wait' };
  }
  const named = 'copyFile' in action ? action.to : Object.values(action)[0];
  const path = escapeName(named).replace(/^(?!\/)/, '/');
  const kind = survey.history.start.entries.get(path)?.kind;
  if (suspected) return { cause: suspected, path };
  if ('writeFile' in action || 'copyFile' in action || 'makeDir' in action) {
    if (kind) return { cause: verdict === 'damage' ? 'lost-update' : 'changed-file', path };
    const takes = survey.tries(point, 'claim', 'create', 'truncate', 'replace', 'write');
    return { cause: takes ? 'check-then-create' : 'late-entry', path };
  }
  if (survey.tries(point, 'list') && kind !== 'file')
    return verdict === 'spurious'
      ? { cause: 'vanished', path, isEcho: true }
      : { cause: 'cut-listing', path };
  const isDestroyed = spoilt !== undefined && !result.tree.entries.get(spoilt)?.size;
  const stop = isDestroyed ? ofStop(run, spoilt, point - 1) : undefined;
  if (stop?.cause === 'destroy-first') return stop;
  return isDestroyed ? { cause: 'destroy-first', path: spoilt } : { cause: 'vanished', path };
}

/** What a program does already, so that no cure tells it to. `hurt` are the calls at which it goes wrong. */
export function habitsIn(takesLocks: boolean, hurt: readonly RawCall[]): Circumstance[] {
  const habits: Circumstance[] = takesLocks ? ['locks'] : [];
  if (pathsUsed(hurt, 'claim').length > 0) habits.push('claims');
  return habits;
}
