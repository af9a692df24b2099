import { measuredOn } from '../../../../bench/helpers.ts';
import { compare, formatTime, hasFigure, formatRate } from '../../../../bench/index.ts';
import type { Comparison, Warning, RegressionReport } from '../../../../bench/index.ts';
import type { MeasuredCase } from '../../../../sandbox/index.ts';
import { quoted, tabulate, formatNumber, type Figure, type Column } from './figure.ts';

/** Checks cases against the pinned run, if there is one. */
export type BaselineCheck = (cases: readonly MeasuredCase[]) => RegressionReport | undefined;

export const nameColumn: Column<MeasuredCase> = {
  title: 'Case',
  isText: true,
  cell: ({ name }) => name,
};

/** The columns that a comparison and a sweep have in common. */
export function caseColumns(
  cases: readonly MeasuredCase[],
  check: BaselineCheck,
): Column<MeasuredCase>[] {
  const counterNames = new Set(cases.flatMap(({ counters }) => counters.map(({ name }) => name)));
  const changes = new Map(check(cases)?.changes.map(({ name, brief }) => [name, brief]));
  return [
    nameColumn,
    { title: 'Time per call', cell: timeOf },
    {
      title: 'Operations per second',
      cell: (each) => (hasFigure(each) ? formatRate(1e9 / each.nsPerOp, 'ops') : undefined),
    },
    {
      title: '95% interval',
      cell: (each) => (hasFigure(each) ? each.interval.map(formatTime).join(' to ') : undefined),
    },
    { title: 'Throughput', cell: throughputOf },
    ...[...counterNames].map((title) => ({
      title,
      cell: ({ counters }: MeasuredCase) =>
        formatNumber(counters.find(({ name }) => name === title)?.perCall ?? NaN),
    })),
    {
      title: 'Budget',
      isText: true,
      cell: ({ budget }) => budget && (budget.passed ? 'passed' : 'failed'),
    },
    { title: 'Against the baseline', isText: true, cell: ({ name }) => changes.get(name) },
  ];
}

function timeOf(measured: MeasuredCase): string {
  if (hasFigure(measured)) return formatTime(measured.nsPerOp);
  if (measured.error !== undefined) return 'threw';
  const [, bound] = measured.interval;
  return Number.isFinite(bound) ? `under ${formatTime(bound)}` : 'not measured';
}

function throughputOf({ bytesPerSecond, itemsPerSecond }: MeasuredCase): string | undefined {
  const rates = [
    bytesPerSecond ? formatRate(bytesPerSecond, 'bytes') : '',
    itemsPerSecond ? formatRate(itemsPerSecond, 'items') : '',
  ];
  return rates.filter(Boolean).join(', ') || undefined;
}

const aboutPairing = ' A ratio can be tighter: it pairs samples taken together, so drift cancels.';

/** The warnings that leave a winner, and put a doubt on its win. */
const caveats: Partial<Record<Warning['code'], string>> = {
  'no-slower-than-empty': 'may be doing nothing',
  'repeated-input': 'may only be remembering its answer',
  'unread-string': 'puts off some of its work',
};

export const caveatOn = ({ warnings }: MeasuredCase): string[] =>
  warnings.flatMap(({ code }) => caveats[code] ?? []).slice(-1);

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
    sentences: [headline(ranked, cases), ...aboutTheSlowest(ranked)],
    isVerdict: true,
    basis: measuredOn(timed) ? `Measured on ${measuredOn(timed)}.` : undefined,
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

function headline(ranked: readonly MeasuredCase[], cases: readonly MeasuredCase[]): string {
  const [first, second] = ranked;
  const trapped = doubtAbout(first ?? cases[0], cases, second);
  if (trapped) return `${trapped.summary}.`;
  if (!first) return 'No case has a figure.';
  const quicker = cases.find((each) => !hasFigure(each) && each.interval[1] < first.interval[0]);
  const takes = `${quoted(first.name)} takes ${formatTime(first.nsPerOp)} per call`;
  if (quicker)
    return `${takes}, and ${quoted(quicker.name)} under ${formatTime(quicker.interval[1])}.`;
  if (!second) {
    const { doubt } = compare(first, first);
    return doubt ? `${takes}, but see the warning.` : `${takes}.`;
  }
  const { summary, verdict } = compareInWords(first, second);
  return `${[summary, ...(verdict === 'unclear' ? [] : caveatOn(first))].join(', but ')}.`;
}

/** A case is no winner while any other might have beaten it, but for a trap or a rare cost. */
function doubtAbout(
  leader: MeasuredCase,
  cases: readonly MeasuredCase[],
  runnerUp: MeasuredCase | undefined,
): Comparison | undefined {
  return [runnerUp ?? leader, ...cases]
    .filter((other) => other !== leader)
    .map((other) => compareInWords(leader, other))
    .find(({ doubt }) => doubt);
}

/** A tie for first place should not hide that another case clearly lost. */
function aboutTheSlowest(ranked: readonly MeasuredCase[]): string[] {
  if (ranked.length < 3 || compare(ranked[0], ranked[1]).verdict !== 'unclear') return [];
  const { verdict, summary } = compareInWords(ranked[ranked.length - 1], ranked[0]);
  return verdict === 'unclear' ? [] : [`${summary}.`];
}
