import { checkRegressions, formatTime, hasFigure } from '../../../../bench/index.ts';
import type { MeasuredCase } from '../../../../sandbox/index.ts';
import { asBaseline, casesOf, sharesCases, whenRun, type Run } from '../runs/run.ts';
import { quoted, tabulate, type Figure } from './figure.ts';

const MAX_RUNS = 20;
const MAX_CASES = 6;

/** How the cases of `shown` did over the saved runs, given newest first. Needs two that have them. */
export function trendFigure(shown: Run, saved: readonly Run[]): Figure | undefined {
  const runs = saved
    .filter((run) => sharesCases(run, shown))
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
    sentences: describeTrend(runs[0], runs[runs.length - 1], names),
    chart: { type: 'lines', xTitle: 'Saved run, oldest first', yUnit: 'time', series },
    legend: `Points are medians with their 95% intervals. Runs are matched by the names of their cases.${cut}`,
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

function caseIn(run: Run, name: string): MeasuredCase | undefined {
  return casesOf(run).findLast((each) => each.name === name && hasFigure(each));
}

function describeTrend(first: Run, last: Run, names: readonly string[]): string[] {
  const latest = names.flatMap((name) => caseIn(last, name) ?? []);
  const changed = checkRegressions(latest, asBaseline(first)).changes.filter(
    ({ verdict }) => verdict !== 'unclear',
  );
  if (changed.length === 0) return ['The latest run is too close to the first to call.'];
  return changed.map(
    ({ name, brief }) => `Since the first run, ${quoted(name)} has become ${brief}.`,
  );
}
