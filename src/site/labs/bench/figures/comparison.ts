import { compare, formatTime, hasFigure, type Comparison } from '../../../../bench/index.ts';
import type { MeasuredCase } from '../../../../sandbox/index.ts';
import { caseColumns, type BaselineCheck } from './case-columns.ts';
import { quoted, tabulate, type Figure } from './figure.ts';

const aboutPairing = ' A ratio can be tighter: it pairs samples taken together, so drift cancels.';

export function comparisonFigure(cases: readonly MeasuredCase[], check: BaselineCheck): Figure {
  const timed = cases.filter(hasFigure);
  const ranked = timed.toSorted((first, second) => first.nsPerOp - second.nsPerOp);
  const rows = timed.map(({ name, nsPerOp, interval }) => ({
    label: name,
    ns: nsPerOp,
    range: interval,
  }));
  // With two cases the sentence says it all.
  const againstLowest = (each: MeasuredCase): string | undefined =>
    ranked.length < 3 || each === ranked[0] ? undefined : compare(each, ranked[0]).brief;
  return {
    title: 'Time per call',
    sentences: [headline(ranked), ...aboutTheSlowest(ranked)],
    chart: rows.length > 0 ? { type: 'bars', rows } : undefined,
    legend: `Shorter is faster. Bars are medians, and whiskers their 95% intervals.${rows.length > 1 ? aboutPairing : ''}`,
    table: tabulate(cases, [
      ...caseColumns(cases, check),
      { title: `Against ${quoted(ranked[0]?.name)}`, isText: true, cell: againstLowest },
    ]),
  };
}

function compareInWords(...cases: [MeasuredCase, MeasuredCase]): Comparison {
  const [subject, reference] = cases.map((each) => ({ ...each, name: quoted(each.name) }));
  return compare(subject, reference);
}

function headline([first, second]: readonly MeasuredCase[]): string {
  if (!first) return 'No case has a figure.';
  if (!second) return `${quoted(first.name)} takes ${formatTime(first.nsPerOp)} per call.`;
  const { summary, verdict } = compareInWords(first, second);
  const looksEmpty = first.warnings.some(({ code }) => code === 'no-slower-than-empty');
  return looksEmpty && verdict !== 'unclear'
    ? `${summary}, but may be doing nothing.`
    : `${summary}.`;
}

/** A tie for first place should not hide that another case clearly lost. */
function aboutTheSlowest(ranked: readonly MeasuredCase[]): string[] {
  if (ranked.length < 3 || compare(ranked[0], ranked[1]).verdict !== 'unclear') return [];
  const { verdict, summary } = compareInWords(ranked[ranked.length - 1], ranked[0]);
  return verdict === 'unclear' ? [] : [`${summary}.`];
}
