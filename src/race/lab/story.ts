import type { Frame, RunHistory } from '../../sandbox/index.ts';
import type { PlacedAction } from '../../wasi/index.ts';
import { counted, formatCount } from '../../site/shared/components/counts.ts';
import { describeAction } from '../actions/describe.ts';
import { failureOf, type Tone } from './ending.ts';
import { ignoredCalls, type IgnoredCall } from './ignored-calls.ts';
import { marksAt, type Mark } from './marks.ts';
import { neededBuffer } from './needed-buffer.ts';

/** What happened in a run, in words. */
export interface Verdict {
  sentence: string;
  /** A word or two for how it ended. */
  label: string;
  tone: Tone;
  /** "4 of 6 read" */
  score: string;
}

type Tally = Record<Mark, number> & { got: number; total: number };

/** A WASI program's history needs its frames, which show the failures that it ignored. */
export function verdictOf(
  history: RunHistory & { frames?: Frame[] },
  actions: readonly PlacedAction[],
): Verdict {
  const marks = marksAt(history, history.lastFrame);
  const tally = tallyOf([...marks.values()]);
  const failure = failureOf(history);
  const missedOnlyNew = [...marks].every(
    ([node, mark]) => mark !== 'missed' || history.nodes[node].madeBy === 'action',
  );
  const ignored = ignoredCalls(history.frames ?? []);
  const ending = failure?.phrase ?? successPhrase(history, tally) + ignoringPhrase(ignored);
  const { got, total } = tally;
  return {
    sentence: `${causeOf(history, actions)} the reader ${harvestOf(history, tally)} and ${ending}.${adviceOn(history, actions)}`,
    ...(failure ?? judgeSuccess(history, tally, missedOnlyNew, ignored)),
    score: total === 0 ? 'no entries' : `${formatCount(got)} of ${formatCount(total)} read`,
  };
}

function tallyOf(marks: Mark[]): Tally {
  const counts = { buffered: 0, read: 0, stale: 0, 'old-name': 0, repeated: 0, missed: 0 };
  for (const mark of marks) counts[mark]++;
  return { ...counts, got: marks.length - counts.missed, total: marks.length };
}

function causeOf(history: RunHistory, actions: readonly PlacedAction[]): string {
  const done = actions.filter((_, index) => history.actions[index]?.error === null);
  if (actions.length === 0) return 'Undisturbed,';
  if (done.length === 0) return 'With no interference taking effect,';
  if (done.length > 2) return `After ${done.length} interferences,`;
  const events = done.map(({ action }) => describeAction(action).event);
  return `After ${events.join(' and ')},`;
}

function harvestOf({ wanted, fills, isCut }: RunHistory, tally: Tally): string {
  const [got, total] = [tally.got, tally.total].map(formatCount);
  const isOne = tally.total === 1;
  if (isCut) return `got ${got} ${isOne ? 'entry' : 'entries'} in the part that was recorded`;
  if (tally.total === 0) {
    return wanted.length > 0 && fills.length > 0 ? 'got no entries' : 'listed no directory';
  }
  if (tally.got === 0) return isOne ? 'missed the only entry' : `missed all ${total} entries`;

  const whole = isOne ? 'the only entry' : `all ${total} entries`;
  const share = tally.missed === 0 ? whole : `${got} of ${total} entries`;
  const some = (count: number, how: string): string[] =>
    count === 0 ? [] : [`${formatCount(count)} ${how.replace('%', count === 1 ? 'its' : 'their')}`];
  const oddities = [
    ...some(tally.stale, 'after % deletion'),
    ...some(tally['old-name'], 'after % renaming'),
    ...some(tally.repeated, 'more than once'),
  ];
  return oddities.length === 0 ? `got ${share}` : `got ${share} (${oddities.join(', ')})`;
}

/** The errno of a read that ended a listing. One that was tried again, as EINTR is, did not. */
function swallowedErrno({ fills }: RunHistory): string | undefined {
  const lastOfPass = new Map(fills.map(({ pass, errno }) => [pass, errno]));
  return [...lastOfPass.values()].find((errno) => errno !== null) ?? undefined;
}

function successPhrase(history: RunHistory, tally: Tally): string {
  const errno = swallowedErrno(history);
  if (errno) return `finished without an error, taking ${errno} for the end`;
  return tally.missed + tally.repeated > 0 ? 'finished without an error' : 'finished';
}

function ignoringPhrase(ignored: IgnoredCall[]): string {
  if (ignored.length === 0) return '';
  const errnos = [...new Set(ignored.map(({ errno }) => errno))].join(', ');
  return `, ignoring ${counted(ignored.length, 'failed call')} (${errnos})`;
}

function adviceOn(history: RunHistory, actions: readonly PlacedAction[]): string {
  // An injected EINVAL is reported in the same way, whatever the size.
  const isInjected = actions.some(({ action }) => 'fail' in action && action.fail === 'EINVAL');
  if (history.thrown?.code !== 'BufferTooSmall' || isInjected) return '';
  return ` The longest name needs a buffer of ${formatCount(neededBuffer(history))} bytes.`;
}

function judgeSuccess(
  { isCut, fills, actions }: RunHistory,
  { missed, repeated, stale, 'old-name': oldName }: Tally,
  missedOnlyNew: boolean,
  ignored: IgnoredCall[],
): Pick<Verdict, 'label' | 'tone'> {
  if (!missedOnlyNew) return { label: 'silent loss', tone: 'danger' };
  if (repeated > 0) return { label: 'silent repeat', tone: 'danger' };
  const disturbedAt = actions.find(({ error }) => error === null)?.frame ?? Infinity;
  if (ignored.some(({ frame }) => frame > disturbedAt))
    return { label: 'ignored failure', tone: 'danger' };
  if (!isCut && fills.every(({ errno }) => errno !== null))
    return { label: 'nothing listed', tone: 'warning' };
  if (ignored.length > 0) return { label: 'ignored failure', tone: 'warning' };
  // POSIX lets a listing leave out what is added while it goes on.
  if (missed > 0) return { label: 'missed a new entry', tone: 'warning' };
  if (stale + oldName > 0) return { label: 'out of date', tone: 'warning' };
  return { label: isCut ? 'exit 0' : 'complete', tone: 'success' };
}
