import type { MeasuredCase } from '../../../../sandbox/index.ts';
import { counted } from '../../../shared/components/counts.ts';
import type { Problem } from '../../../shared/editor/selection.ts';
import { casesOf, wasCutShort, whenRun, type Run } from '../runs/run.ts';
import { isWide, quoted } from './figure.ts';
import { baselineCheck } from './of-run.ts';

/** Something to know before trusting a run's figures. */
export interface Note {
  readonly tone: 'info' | 'success' | 'warning' | 'danger';
  readonly subject: string;
  readonly text: string;
  readonly problem?: Problem;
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
    if (measurement.kind === 'suite') notes.push(...measurement.cases.flatMap(failureNotes));
    else if (measurement.error !== undefined)
      notes.push(threw(measurement.name, measurement.error));
  }
  return [
    ...notes,
    ...warningNotes(casesOf(run)),
    ...noiseNotes(casesOf(run)),
    ...baselineNotes(run, baseline),
  ];
}

function threw(name: string, text: string): Note {
  return { tone: 'danger', subject: `${name} threw`, text };
}

function failureNotes({ name, error, thrownAt, budget }: MeasuredCase): Note[] {
  if (error !== undefined)
    return [{ ...threw(name, error), problem: thrownAt && { ...thrownAt, message: error } }];
  if (!budget || budget.passed) return [];
  const attempts = budget.attempts > 1 ? `, after ${budget.attempts} attempts` : '';
  return [
    { tone: 'danger', subject: `${name} is over budget`, text: `${budget.broken}${attempts}.` },
  ];
}

/** Cases with the same warning share a note. */
function warningNotes(cases: readonly MeasuredCase[]): Note[] {
  const namesByMessage = new Map<string, string[]>();
  for (const { name, warnings } of cases) {
    for (const { message } of warnings)
      namesByMessage.set(message, [...(namesByMessage.get(message) ?? []), name]);
  }
  return [...namesByMessage].map(([text, names]) => ({
    tone: 'warning',
    subject: names.join(', '),
    text,
  }));
}

function noiseNotes(cases: readonly MeasuredCase[]): Note[] {
  const isNoisy = ({ interval, warnings, stoppedBy }: MeasuredCase): boolean =>
    isWide(interval) && warnings.length === 0 && stoppedBy !== 'cancelled';
  const text = 'The machine was busy, or a case varies. Run again, or raise maxTimeMs.';
  return cases.some(isNoisy) ? [{ tone: 'info', subject: 'Wide intervals', text }] : [];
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
