import { formatTime, hasFigure, type StopReason } from '../../../../bench/index.ts';
import type { MeasuredCase } from '../../../../sandbox/index.ts';
import { counted } from '../../../shared/components/counts.ts';
import { nameColumn } from './comparison.ts';
import { formatNumber, tabulate, type Figure } from './figure.ts';

const endings: Record<StopReason, string> = {
  precision: 'precise',
  time: 'out of time',
  count: 'fixed count',
  cancelled: 'stopped',
  error: 'threw',
  'unawaited-work': 'left work running',
};

const outliersOf = ({ outliers }: MeasuredCase): number => outliers.low + outliers.high;

/** For cases of which at least one has a figure. */
export function distributionFigure(cases: readonly MeasuredCase[]): Figure {
  const timed = cases.filter(hasFigure);
  const total = (of: (each: MeasuredCase) => number): number =>
    timed.reduce((sum, each) => sum + of(each), 0);
  const samples = counted(
    total(({ sampleCount }) => sampleCount),
    'sample',
  );
  const outliers = counted(total(outliersOf), 'outlier');
  const rows = timed.map(({ name, nsPerOp, percentiles, samples }) => ({
    label: name,
    ns: nsPerOp,
    range: [percentiles.p5, percentiles.p95] as const,
    samples,
  }));
  return {
    title: 'Distribution of samples',
    sentences: [
      `${samples} with ${outliers}, on a clock that ticks every ${formatTime(timed[0].clockTickNs)}.`,
    ],
    chart: { type: 'strips', rows },
    legend: 'Each dot is one batch of calls. Whiskers run from the 5th percentile to the 95th.',
    table: tabulate(cases, [
      nameColumn,
      { title: 'p5', cell: ({ percentiles }) => formatTime(percentiles.p5) },
      { title: 'Median', cell: ({ nsPerOp }) => formatTime(nsPerOp) },
      { title: 'p95', cell: ({ percentiles }) => formatTime(percentiles.p95) },
      { title: 'Mean', cell: ({ mean }) => formatTime(mean) },
      { title: 'Deviation', cell: ({ deviation }) => formatTime(deviation) },
      { title: 'Samples', cell: ({ sampleCount }) => formatNumber(sampleCount) },
      { title: 'Outliers', cell: (each) => formatNumber(outliersOf(each)) },
      { title: 'Ended', isText: true, cell: ({ stoppedBy }) => endings[stoppedBy] },
    ]),
  };
}
