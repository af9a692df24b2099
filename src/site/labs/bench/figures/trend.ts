import { checkRegressions, formatTime, hasFigure, type Baseline } from '../../../../bench/index.ts';
import type { MeasuredCase } from '../../../../sandbox/index.ts';
import { asBaseline, casesOf, whenRun, type Run } from '../runs/run.ts';
import { sharedCases } from '../runs/same-program.ts';
import { quoted, tabulate, type Figure } from './figure.ts';

const MAX_RUNS = 20;
const MAX_CASES = 6;

/** How the cases of `shown` did over the saved runs, given newest first. Needs two that have them. */
export function trendFigure(shown: Run, saved: readonly Run[]): Figure | undefined {
  const shared = new Map(saved.map((run) => [run, sharedCases(shown, run).filter(hasFigure)]));
  const caseIn = (run: Run, name: string): MeasuredCase | undefined =>
    shared.get(run)!.findLast((each) => each.name === name);
  const runs = saved
    .filter((run) => shared.get(run)!.length > 0)
    .slice(0, MAX_RUNS)
    .reverse();
  const allNames = [
    ...new Set(
      casesOf(shown)
        .filter(hasFigure)
        .map(({ name }) => name),
    ),
  ];
  const names = allNames.slice(0, MAX_CASES);
  if (runs.length < 2 || names.length === 0) return undefined;

  const series = names.map((label) => ({
    label,
    points: runs.flatMap((run, index) => {
      const found = caseIn(run, label);
      return found ? [{ x: index + 1, y: found.nsPerOp, range: found.interval }] : [];
    }),
  }));
  const cut = allNames.length > MAX_CASES ? ` Only the first ${MAX_CASES} cases are drawn.` : '';
  return {
    title: 'Trend over saved runs',
    sentences: describeTrend(
      asBaseline(runs[0], shared.get(runs[0])),
      names.flatMap((name) => caseIn(runs.at(-1)!, name) ?? []),
    ),
    chart: { type: 'lines', xTitle: 'Saved run, oldest first', yUnit: 'time', series },
    legend: `Points are medians with their 95% intervals.${cut}`,
    table: tabulate(runs, [
      {
        title: 'When',
        isText: true,
        cell: (run) =>
          `${runs.indexOf(run) + 1}. ${whenRun(run)}${run.wasHidden ? ' (tab hidden)' : ''}`,
      },
      ...names.map((title) => ({
        title,
        cell: (run: Run) => formatTime(caseIn(run, title)?.nsPerOp ?? NaN),
      })),
    ]),
  };
}

function describeTrend(first: Baseline, latest: readonly MeasuredCase[]): string[] {
  const { changes } = checkRegressions(latest, first);
  const changed = changes.filter(({ verdict }) => verdict !== 'unclear');
  if (changes.length === 0) return ['The latest run and the first have no case in common.'];
  if (changed.length === 0) return ['The latest run is too close to the first to call.'];
  return changed.map(
    ({ name, brief }) => `Since the first run, ${quoted(name)} has become ${brief}.`,
  );
}
