// Puts a recorded run into words. The verdict is the judge's: this only tells it.
import type { Verdict } from '../../../../race/index.ts';
import {
  counted,
  describeAction,
  describeEnding,
  formatCount,
} from '../../../../race/lab/index.ts';
import { toLine, toPath } from '../../../../race/lab/index.ts';
import type {
  PlacedLabAction,
  Recording,
  RunEnding,
  RunJudgement,
} from '../../../../race/lab/index.ts';
import { marksAt, type Mark } from './marks.ts';

export type Tone = 'success' | 'info' | 'warning' | 'danger';

/** How each verdict is shown, the worst first. The sign is for those who can't tell the colours apart. */
export const verdictLooks: Record<Verdict, { meaning: string; sign: string; tone: Tone }> = {
  damage: { meaning: 'a file is lost or wrong', sign: '‼', tone: 'danger' },
  silent: { meaning: 'exit 0, but a wrong result', sign: '!', tone: 'danger' },
  hang: { meaning: 'never ended', sign: '∞', tone: 'warning' },
  spurious: { meaning: 'failed for no good reason', sign: '↯', tone: 'warning' },
  reported: { meaning: 'failed, and said so', sign: '×', tone: 'info' },
  harmless: { meaning: 'as if nothing overlapped', sign: '✓', tone: 'success' },
};

/** What happened in a run. */
export interface Story {
  sentence: string;
  /** The verdict. */
  label: string;
  tone: Tone;
  /** Why it is that verdict. */
  reason: string;
  /** "DirNotFound, 4 of 6 read" */
  score: string;
}

type Tally = Record<Mark, number> & { got: number; total: number };

const MAX_COMPLAINT_LENGTH = 200;

export function storyOf(recording: Recording, actions: readonly PlacedLabAction[]): Story {
  const { judgement, ending, thrown, fills, frames } = recording;
  const { verdict, against } = judgement;
  const tally = tallyOf([...marksAt(recording, recording.lastFrame).values()]);
  const { got, total, missed } = tally;
  const hasOtherWork =
    total === 0 &&
    fills.length === 0 &&
    frames.some(({ kind, failed }) => kind === 'call' && !failed);
  const doings = hasOtherWork ? 'the program' : `the reader ${harvestOf(recording, tally)} and`;
  const end = failureOf(recording) ?? successPhrase(recording, tally) + ignoringPhrase(judgement);
  const isKilledAlone = ending.trap === 'killed' && recording.actions.length === 1;
  const opening = isKilledAlone
    ? `At step ${recording.actions[0].frame},`
    : causeOf(recording, actions);
  let told = `${opening} ${doings} ${end}`;
  let reason = reasonFor(judgement);
  if (recording.actions.length === 1 && 'powerCut' in actions[0].action) {
    if (verdict === 'reported') reason = 'No file is harmed.';
    const cut = `the power was cut${lossIn(recording)}`;
    told = isKilledAlone ? `${opening} ${cut}` : `T${doings.slice(1)} ${end}, and then ${cut}`;
  }
  const note = judgement.note && ` ${judgement.note}`;

  let label: string = verdict;
  if (verdict === 'silent' && missed > 0) label = 'silent loss';
  if (verdict === 'harmless' && against === null) label = 'undisturbed';
  const how = thrown?.code === 'Unexpected' ? 'crash' : (thrown?.code ?? briefEnding(ending));
  const read = total > 0 && `${formatCount(got)} of ${formatCount(total)} read`;
  return {
    sentence: `${told}.${note}${adviceOn(recording, actions)}`,
    label,
    tone: verdictLooks[verdict].tone,
    reason,
    score: [(ending.exitCode !== 0 || !read) && how, read].filter(Boolean).join(', '),
  };
}

export function storyOfProblem(problem: string): Story {
  return { sentence: toLine(problem), label: 'cannot run', tone: 'warning', reason: '', score: '' };
}

/** "exit 1", "trap", "killed" or "cut off" */
export function briefEnding({ exitCode, trap, isCutOff }: RunEnding): string {
  if (isCutOff) return 'cut off';
  if (trap === 'killed') return trap;
  return exitCode === null ? 'trap' : `exit ${exitCode}`;
}

function lossIn({ nodes }: Recording): string {
  const losers = nodes.filter(({ data }) => data.at(-1)?.state === 'lost');
  if (losers.length === 0) return '';
  const which =
    losers.length === 1 ? losers[0].places.at(-1)!.name : counted(losers.length, 'file');
  return `: ${which} lost what was not synced`;
}

function reasonFor({ verdict, against, damaged }: RunJudgement): string {
  if (against === null || verdict === 'hang') return '';
  const otherwise = {
    orders: 'if the interference comes before the run or after it',
    serial: 'when they run one after the other',
    undisturbed: 'undisturbed',
    linux: 'on linux',
  }[against];
  return {
    damage:
      against !== 'undisturbed'
        ? `${damaged} is lost or wrong, which it never is ${otherwise}.`
        : `${damaged} has neither its old contents nor its new.`,
    silent: `It exits with 0, but with a result that it never has ${otherwise}.`,
    spurious: `It fails, although it succeeds ${otherwise}.`,
    reported: 'The failure is plain to see, and no file is harmed.',
    harmless: `It can have just this result ${otherwise}.`,
  }[verdict];
}

/** Completes "the reader …", or is undefined if it exited with 0. */
function failureOf({ ending, thrown, complaint }: Recording): string | undefined {
  if (ending.exitCode === 0) return undefined;
  if (thrown?.code === 'Unexpected') return `crashed on an unexpected ${thrown.errno}`;
  if (thrown) return `reported ${thrown.code}`;
  const hasSpoken = complaint !== '' && !ending.isCutOff;
  const saying = hasSpoken ? `, saying “${toLine(complaint, MAX_COMPLAINT_LENGTH)}”` : '';
  return describeEnding(ending, ending.isCutOff) + saying;
}

function tallyOf(marks: Mark[]): Tally {
  const counts = { buffered: 0, read: 0, stale: 0, 'old-name': 0, repeated: 0, missed: 0 };
  for (const mark of marks) counts[mark]++;
  return { ...counts, got: marks.length - counts.missed, total: marks.length };
}

function causeOf(recording: Recording, actions: readonly PlacedLabAction[]): string {
  const done = actions.filter((_, index) => recording.actions[index]?.error === null);
  const { judgement, schedule } = recording;
  if (schedule && judgement.against === 'serial')
    return 'processes' in schedule
      ? 'With a second copy running,'
      : 'With its calls in this order,';
  if (actions.length === 0) return 'Undisturbed,';
  if (done.length === 0) return 'With no interference taking effect,';
  if (done.length > 2) return `After ${done.length} interferences,`;
  const events = done.map(({ action }) => describeAction(action).event);
  return `After ${events.join(' and ')},`;
}

function harvestOf({ wanted, fills, isCut }: Recording, tally: Tally): string {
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
function swallowedErrno({ fills }: Recording): string | undefined {
  const lastOfPass = new Map(fills.map(({ pass, errno }) => [pass, errno]));
  return [...lastOfPass.values()].find((errno) => errno !== null) ?? undefined;
}

function successPhrase(recording: Recording, tally: Tally): string {
  const errno = swallowedErrno(recording);
  if (errno) return `finished without an error, taking ${errno} for the end`;
  return tally.missed + tally.repeated > 0 ? 'finished without an error' : 'finished';
}

function ignoringPhrase({ ignored }: RunJudgement): string {
  if (ignored.length === 0) return '';
  const errnos = [...new Set(ignored)].join(', ');
  return `, ignoring ${counted(ignored.length, 'failed call')} (${errnos})`;
}

function adviceOn(recording: Recording, actions: readonly PlacedLabAction[]): string {
  // An injected EINVAL is reported in the same way, whatever the size.
  const isInjected = actions.some(({ action }) => 'fail' in action && action.fail === 'EINVAL');
  if (recording.thrown?.code !== 'BufferTooSmall' || isInjected) return '';
  return ` The longest name needs a buffer of ${formatCount(neededBuffer(recording))} bytes.`;
}

/** The smallest buffer that holds each record of the directories that the reader set out to list. */
function neededBuffer({ nodes, wanted }: Recording): number {
  const directories = new Set(wanted);
  const longest = nodes
    .flatMap(({ places }) => places.filter(({ parent }) => directories.has(parent)))
    .map(({ name }) => toPath(name))
    .map((name) => (typeof name === 'string' ? new TextEncoder().encode(name) : name).length)
    .reduce((most, length) => Math.max(most, length), '..'.length);
  // A 19-byte header and a NUL, padded to a multiple of 8.
  return Math.ceil((20 + longest) / 8) * 8;
}
