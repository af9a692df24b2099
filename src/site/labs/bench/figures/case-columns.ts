import {
  formatRate,
  formatTime,
  hasFigure,
  type RegressionReport,
} from '../../../../bench/index.ts';
import type { MeasuredCase } from '../../../../sandbox/index.ts';
import { formatNumber, type Column } from './figure.ts';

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
