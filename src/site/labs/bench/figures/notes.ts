import { hasFigure, type Warning } from '../../../../bench/index.ts';
import type { Boxes, MeasuredCase } from '../../../../sandbox/index.ts';
import { counted } from '../../../shared/components/counts.ts';
import type { Failure } from '../runs/bench-runner.svelte.ts';
import { casesOf, leftOutSizes, wasCutShort, whenRun, type Run } from '../runs/run.ts';
import { placeOf, type BenchProblem } from '../state.ts';
import { formatNumber, isWide, plainText, quoted } from './figure.ts';
import { baselineCheck } from './of-run.ts';

/** Something to know before trusting a run's figures. */
export interface Note {
  readonly tone: 'info' | 'success' | 'warning' | 'danger';
  readonly subject: string;
  readonly text: string;
  readonly problem?: BenchProblem;
  /** The warning that the visitor can set aside, and the words on the button for it. */
  readonly overrule?: { readonly code: Warning['code']; readonly label: string };
}

export function notesOn(run: Run, baseline: Run | undefined): Note[] {
  const notes: Note[] = [];
  if (run.wasHidden) {
    const text = 'Browsers slow down a tab that is out of sight, so these figures may be off.';
    notes.push({ tone: 'warning', subject: 'The tab was hidden during this run', text });
  }
  if (wasCutShort(run)) {
    notes.push({
      tone: 'info',
      subject: 'Ended early',
      text: 'These are the figures so far, and they are not saved.',
    });
  }
  const cases = casesOf(run);
  const scalings = run.measurements.flatMap((each) => (each.kind === 'scaling' ? each : []));
  return [
    ...notes,
    ...oncePerSweep(cases, (each) => failureNotes(each, run.boxes)),
    ...scalings.flatMap(({ name, error }) => (error === undefined ? [] : threw(name, error))),
    ...setupNotes(run),
    ...warningNotes([...cases, ...scalings], run),
    ...noiseNotes(run),
    ...baselineNotes(run, baseline),
  ];
}

/** A note as an export has it. What was thrown is the visitor's text, and has no marks of ours. */
export function noteAsText({ tone, subject, text }: Note): string {
  return `${subject}: ${tone === 'danger' ? text : plainText(text)}`;
}

interface Warned {
  readonly name: string;
  readonly sweep?: MeasuredCase['sweep'];
  readonly input?: MeasuredCase['input'];
  readonly warnings?: readonly Warning[];
}

/** A note's kind, and a way to make it once the sizes that share it, and so its name, are known. */
type PendingNote = [kind: string, make: (name: string) => Note];

/** The sizes of a sweep share each kind of note, in the words of the first size that has it. */
function oncePerSweep<Case extends Warned>(
  cases: readonly Case[],
  notesOf: (each: Case) => PendingNote[],
): Note[] {
  const pending = cases.flatMap((each, at) =>
    notesOf(each).map(([kind, make]) => ({
      each,
      make,
      key: JSON.stringify([each.sweep?.name ?? at, kind]),
    })),
  );
  return [...new Set(pending.map(({ key }) => key))].map((key) => {
    const alike = pending.filter((note) => note.key === key);
    const {
      each: { name, sweep },
      make,
    } = alike[0];
    if (!sweep || alike.length === 1) return make(name);
    const isEverySize =
      alike.length === cases.filter((each) => each.sweep?.name === sweep.name).length;
    const sizes = alike.map(({ each }) => formatNumber(each.sweep!.size)).join(', ');
    const note = make(`${sweep.name} (${isEverySize ? 'every size' : sizes})`);
    const isUniform = alike.every((note) => note.make(name).text === make(name).text);
    return isUniform ? note : { ...note, text: `At ${formatNumber(sweep.size)}: ${note.text}` };
  });
}

/** For boxes that could not run. */
export function failureNote({ message, problem }: Failure, boxes: Boxes): Note {
  const subject = problem ? `Error in ${placeOf(problem, boxes)}` : 'Error';
  return { tone: 'danger', subject, text: message, problem };
}

function threw(name: string, text: string): Note {
  return { tone: 'danger', subject: `${name} threw`, text };
}

function failureNotes({ error, thrownAt, budget }: MeasuredCase, boxes?: Boxes): PendingNote[] {
  if (error !== undefined) {
    const problem = thrownAt && { ...thrownAt, message: error };
    const text = problem && boxes ? `${error}, in ${placeOf(problem, boxes)}` : error;
    return [[JSON.stringify(thrownAt ?? error), (name) => ({ ...threw(name, text), problem })]];
  }
  if (!budget || budget.passed) return [];
  const text = `${budget.broken}${budget.attempts > 1 ? `, after ${budget.attempts} attempts` : ''}.`;
  return [['budget', (name) => ({ tone: 'danger', subject: `${name} is over budget`, text })]];
}

/** Whatever made this run's set-up, or its checks, other than usual. */
function setupNotes(run: Run): Note[] {
  const { boxes, refreshedAs, overruled = [] } = run;
  const afresh = 'the set-up ran afresh before each call, outside the timing.';
  const notes: Note[] = [];
  if (refreshedAs !== undefined) {
    const overrule = { code: 'changed-input', label: 'Set up only once' } as const;
    notes.push({
      tone: 'info',
      subject: 'Changed input',
      text: `${refreshedAs}, so ${afresh}`,
      overrule,
    });
  } else if (boxes?.setupRuns === 'each-call') {
    notes.push({ tone: 'info', subject: 'Fresh input', text: `As you chose, ${afresh}` });
  }
  if (leftOutSizes(run)) {
    const text = 'No box uses `n`, or the set-up declares an `n` of its own.';
    notes.push({ tone: 'info', subject: 'The sizes were left out', text });
  }
  if (boxes?.setupRuns === 'once' || overruled.includes('changed-input')) {
    const text = 'Cases could change the data that they share, and later calls were given it so.';
    notes.push({ tone: 'info', subject: 'Overruled', text });
  }
  if (overruled.includes('unawaited-work')) {
    const text = 'Async work that nobody waited for is left out of these times.';
    notes.push({ tone: 'info', subject: 'Overruled', text });
  }
  return notes;
}

/** The kinds that are about more than one case. The others are headed by their cases' names. */
const headings: Partial<Record<Warning['code'], string>> = {
  'changed-input': 'Changed input',
  'unknown-option': 'Unknown option',
};

export const howToVary = ({ boxes }: Run): string =>
  boxes
    ? 'To vary the input, declare an array `inputs` in the set-up, and use `input` in the cases.'
    : 'To vary the input, give each case a list as its option `inputs`.';

/** Cases with the same warning share a note. */
function warningNotes(cases: readonly Warned[], run: Run): Note[] {
  const notes = oncePerSweep(cases, ({ input, warnings = [] }) =>
    warnings.map(({ code, message }): PendingNote => [
      code === 'unknown-option' ? message : code,
      (name) => ({
        tone: code === 'partly-compared' ? 'info' : 'warning',
        subject: headings[code] ?? name,
        text:
          code === 'repeated-input' && input === 'same' ? `${message} ${howToVary(run)}` : message,
        ...((code === 'changed-input' || code === 'unawaited-work') && {
          overrule: { code, label: 'Compare anyway' },
        }),
      }),
    ]),
  );
  return [...new Set(notes.map(({ text }) => text))].map((text) => {
    const alike = notes.filter((note) => note.text === text);
    return { ...alike[0], subject: [...new Set(alike.map(({ subject }) => subject))].join(', ') };
  });
}

function noiseNotes(run: Run): Note[] {
  const isNoisy = ({ interval, warnings, stoppedBy }: MeasuredCase): boolean =>
    isWide(interval) && warnings.length === 0 && stoppedBy !== 'cancelled';
  const text = `The machine was busy, or a case varies. Run again${run.boxes ? '' : ', or raise maxTimeMs'}.`;
  return casesOf(run).some(isNoisy) ? [{ tone: 'info', subject: 'Wide intervals', text }] : [];
}

function baselineNotes(run: Run, baseline: Run | undefined): Note[] {
  const report = baselineCheck(run, baseline)(casesOf(run));
  if (!report || !baseline || wasCutShort(run)) return [];
  const pinned = new Set(
    casesOf(baseline)
      .filter(hasFigure)
      .map(({ name }) => name),
  );
  const others = casesOf(run).filter(({ name }) => pinned.has(name) && report.added.includes(name));
  const names = [...new Set(others.map(({ name, sweep }) => quoted(sweep?.name ?? name)))];
  const unlike: Note = {
    tone: 'info',
    subject: 'Not compared',
    text: `The pinned run had other code or input as ${names.join(', ')}. A case is followed through edits only if it has a name longer than a letter.`,
  };
  const notes = names.length > 0 ? [unlike] : [];
  if (report.changes.length === 0) return notes;
  const text = [
    `Checked against the baseline of ${whenRun(baseline)}.`,
    ...report.regressions.map(({ name, summary }) => `${summary.replace(name, quoted)}.`),
    ...(baseline.code === run.code ? [] : ['The code has been edited since.']),
    ...(report.sameEnvironment ? [] : ['That one ran in another browser or on another machine.']),
    ...(baseline.wasHidden ? ['The tab was hidden during that one.'] : []),
  ].join(' ');
  if (report.passed) return [{ tone: 'success', subject: 'No regression', text }, ...notes];
  return [
    { tone: 'danger', subject: counted(report.regressions.length, 'regression'), text },
    ...notes,
  ];
}
