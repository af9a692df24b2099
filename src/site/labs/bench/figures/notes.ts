import type { Warning } from '../../../../bench/index.ts';
import type { Boxes, MeasuredCase } from '../../../../sandbox/index.ts';
import { counted } from '../../../shared/components/counts.ts';
import type { Failure } from '../runs/bench-runner.svelte.ts';
import { casesOf, wasCutShort, whenRun, type Run } from '../runs/run.ts';
import { placeOf, type BenchProblem } from '../state.ts';
import { isWide, quoted } from './figure.ts';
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
  for (const measurement of run.measurements) {
    if (measurement.kind === 'suite')
      notes.push(...measurement.cases.flatMap((each) => failureNotes(each, run.boxes)));
    else if (measurement.error !== undefined)
      notes.push(threw(measurement.name, measurement.error));
  }
  return [
    ...notes,
    ...setupNotes(run),
    ...warningNotes(
      run.measurements.flatMap((each): Warned[] => (each.kind === 'suite' ? each.cases : [each])),
    ),
    ...noiseNotes(run),
    ...baselineNotes(run, baseline),
  ];
}

/** For boxes that could not run. */
export function failureNote({ message, problem }: Failure, boxes: Boxes): Note {
  const subject = problem ? `Error in ${placeOf(problem, boxes)}` : 'Error';
  return { tone: 'danger', subject, text: message, problem };
}

function threw(name: string, text: string): Note {
  return { tone: 'danger', subject: `${name} threw`, text };
}

function failureNotes({ name, error, thrownAt, budget }: MeasuredCase, boxes?: Boxes): Note[] {
  if (error !== undefined) {
    const problem = thrownAt && { ...thrownAt, message: error };
    return [
      {
        ...threw(name, problem && boxes ? `${error}, in ${placeOf(problem, boxes)}` : error),
        problem,
      },
    ];
  }
  if (!budget || budget.passed) return [];
  const attempts = budget.attempts > 1 ? `, after ${budget.attempts} attempts` : '';
  return [
    { tone: 'danger', subject: `${name} is over budget`, text: `${budget.broken}${attempts}.` },
  ];
}

/** Whatever made this run's set-up, or its checks, other than usual. */
function setupNotes({ boxes, refreshedAs, overruled = [] }: Run): Note[] {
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

interface Warned {
  readonly name: string;
  readonly warnings?: readonly Warning[];
}

/** The kinds that are about more than one case. The others are headed by their cases' names. */
const headings: Partial<Record<Warning['code'], string>> = {
  'changed-input': 'Changed input',
  'unknown-option': 'Unknown option',
};

/** Cases with the same warning share a note. */
function warningNotes(cases: readonly Warned[]): Note[] {
  const byMessage = new Map<string, { code: Warning['code']; names: string[] }>();
  for (const { name, warnings = [] } of cases) {
    for (const { code, message } of warnings) {
      byMessage.set(message, { code, names: [...(byMessage.get(message)?.names ?? []), name] });
    }
  }
  return [...byMessage].map(([text, { code, names }]) => ({
    tone: 'warning',
    subject: headings[code] ?? names.join(', '),
    text,
    ...((code === 'changed-input' || code === 'unawaited-work') && {
      overrule: { code, label: 'Compare anyway' },
    }),
  }));
}

function noiseNotes(run: Run): Note[] {
  const isNoisy = ({ interval, warnings, stoppedBy }: MeasuredCase): boolean =>
    isWide(interval) && warnings.length === 0 && stoppedBy !== 'cancelled';
  const text = `The machine was busy, or a case varies. Run again${run.boxes ? '' : ', or raise maxTimeMs'}.`;
  return casesOf(run).some(isNoisy) ? [{ tone: 'info', subject: 'Wide intervals', text }] : [];
}

function baselineNotes(run: Run, baseline: Run | undefined): Note[] {
  const report = baselineCheck(run, baseline)(casesOf(run));
  if (!report || !baseline || report.changes.length === 0 || wasCutShort(run)) return [];
  const text = [
    `Checked against the baseline of ${whenRun(baseline)}.`,
    ...report.regressions.map(({ name, summary }) => `${summary.replace(name, quoted)}.`),
    ...(report.sameEnvironment ? [] : ['That one ran in another browser or on another machine.']),
    ...(baseline.wasHidden ? ['The tab was hidden during that one.'] : []),
  ].join(' ');
  if (report.passed) return [{ tone: 'success', subject: 'No regression', text }];
  return [{ tone: 'danger', subject: counted(report.regressions.length, 'regression'), text }];
}
