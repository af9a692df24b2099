// Puts a recorded run into words. The verdict is the judge's: this only tells it.
import type { Verdict } from '../../../../race/index.ts';
import { describeEnding, toPath } from '../../../../process/index.ts';
import { describeAction } from '../../../../race/engine.ts';
import type { RunError } from '../../../../sandbox/index.ts';
import { toLine, type Recording } from '../../../../sandbox/tasks/race/index.ts';
import { counted, formatCount } from '../../../shared/components/counts.ts';
import type { Run } from '../runs.ts';
import { marker, type Mark } from './marks.ts';

export type Tone = 'success' | 'info' | 'warning' | 'danger';

/** How each verdict is shown. The sign is for those who can't tell the colours apart. */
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

export function storyOf(run: Run | RunError): Story {
  if (!('steps' in run)) {
    const sentence = toLine(run.message);
    return { sentence, label: 'cannot run', tone: 'danger', reason: '', score: '' };
  }
  const { verdict, against, note, ending, thrown, fills, actions } = run;
  const tally = tallyOf(run);
  const { got, total, missed } = tally;
  // A visitor's program need not be about listing at all.
  const hasOtherWork = 'args' in run.spec.reader && total === 0 && fills.length === 0;
  const harvest = hasOtherWork ? '' : `${harvestOf(run, tally)} and `;
  const doings = `program ${harvest}${failureOf(run) ?? successOf(run, tally)}`;
  const isKilledAlone = ending.trap === 'killed' && actions.length === 1;
  const opening = isKilledAlone ? `At step ${actions[0].step},` : causeOf(run);
  let told = `${opening} the ${doings}`;
  let reason = reasonFor(run);
  if (actions.length === 1 && 'powerCut' in run.spec.actions[0].action) {
    if (verdict === 'reported') reason = 'No file is harmed.';
    const cut = `the power was cut${lossIn(run)}`;
    told = isKilledAlone ? `${opening} ${cut}` : `The ${doings}, and then ${cut}`;
  }

  let label: string = verdict;
  if (verdict === 'silent' && missed > 0) label = 'silent loss';
  if (verdict === 'harmless' && against === null) label = 'undisturbed';
  const how = thrown?.code === 'Unexpected' ? 'crash' : (thrown?.code ?? briefEnding(ending));
  const read = total > 0 && `${formatCount(got)} of ${formatCount(total)} read`;
  return {
    sentence: [`${told}.`, note, adviceOn(run)].filter(Boolean).join(' '),
    label,
    tone: verdictLooks[verdict].tone,
    reason,
    score: [(ending.exitCode !== 0 || !read) && how, read].filter(Boolean).join(', '),
  };
}

/** "exit 1", "trap", "killed" or "cut off" */
export function briefEnding({ exitCode, trap, cutOff }: Recording['ending']): string {
  if (cutOff) return 'cut off';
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

function reasonFor({ verdict, against, damaged }: Recording): string {
  if (against === null || verdict === 'hang') return '';
  const otherwise = {
    orders: 'if the action comes before the run or after it',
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

/** Completes "the program …", or is undefined if it exited with 0. */
function failureOf({ ending, thrown, complaint }: Recording): string | undefined {
  if (ending.exitCode === 0) return undefined;
  if (thrown?.code === 'Unexpected') return `crashed on an unexpected ${thrown.errno}`;
  if (thrown) return `reported ${thrown.code}`;
  const hasSpoken = complaint !== '' && !ending.cutOff;
  const saying = hasSpoken ? `, saying “${toLine(complaint, MAX_COMPLAINT_LENGTH)}”` : '';
  return describeEnding(ending, ending.cutOff !== null) + saying;
}

function tallyOf(run: Recording): Tally {
  const markOf = marker(run);
  const marks = run.nodes.flatMap((_, node) => markOf(node, run.lastStep) ?? []);
  const counts = { buffered: 0, read: 0, stale: 0, 'old-name': 0, repeated: 0, missed: 0 };
  for (const mark of marks) counts[mark]++;
  return { ...counts, got: marks.length - counts.missed, total: marks.length };
}

function causeOf({ spec, actions, schedule, against }: Run): string {
  const done = spec.actions.filter((_, index) => actions[index]?.error === null);
  if (schedule && against === 'serial')
    return 'chains' in schedule ? 'With its calls in this order,' : 'With a second copy running,';
  if (spec.actions.length === 0) return 'Undisturbed,';
  if (done.length === 0) return 'With no action taking effect,';
  if (done.length > 2) return `After ${done.length} actions,`;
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

function successOf({ fills, ignored }: Recording, { missed, repeated }: Tally): string {
  // A failed read that was tried again, as EINTR is, did not end its listing.
  const lastOfPass = new Map(fills.map(({ pass, errno }) => [pass, errno]));
  const errno = [...lastOfPass.values()].find((errno) => errno !== null);
  let words = errno || missed + repeated > 0 ? 'finished without an error' : 'finished';
  if (errno) words += `, taking ${errno} for the end`;
  const errnos = [...new Set(ignored)].join(', ');
  return errnos
    ? `${words}, ignoring ${counted(ignored.length, 'failed call')} (${errnos})`
    : words;
}

function adviceOn(run: Run): string {
  // An injected EINVAL is reported in the same way, whatever the size.
  const isInjected = run.spec.actions.some(
    ({ action: one }) => 'fail' in one && one.fail === 'EINVAL',
  );
  if (run.thrown?.code !== 'BufferTooSmall' || isInjected) return '';
  return `The longest name needs a buffer of ${formatCount(neededBuffer(run))} bytes.`;
}

/** The smallest buffer that holds each record of the directories that the program set out to list. */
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
