import { formatRate } from '../../../bench/index.ts';
import type { MeasuredScaling } from '../../../sandbox/index.ts';
import { counted } from '../../components/counts.ts';
import { tabulate, type Figure } from './figure.ts';

/** For a measurement with at least one point. */
export function scalingFigure({ name, points, cores }: MeasuredScaling): Figure {
  const rate = (perSecond: number): string => formatRate(perSecond, 'calls');
  const most = points[points.length - 1];
  const [low, high] = most.speedupInterval.map((factor) => factor.toFixed(1));
  const sentence =
    points.length === 1
      ? `${name} makes ${rate(most.opsPerSecond)} on one worker.`
      : `On ${most.workers} workers, ${name} does ${most.speedup.toFixed(1)}× the work of one (${low} to ${high}).`;
  const series = {
    label: name,
    points: points.map((point) => ({
      x: point.workers,
      y: point.speedup,
      range: point.speedupInterval,
    })),
    curve: points.map(({ workers }) => ({ x: workers, y: Math.min(workers, cores) })),
  };
  return {
    title: 'Scaling across workers',
    sentences: [sentence],
    chart: { type: 'lines', xTitle: 'Workers', yUnit: 'speed-up', series: [series] },
    legend: `The dashed line is perfect scaling on the ${counted(cores, 'core')} that this browser reports.`,
    table: tabulate(points, [
      { title: 'Workers', isText: true, cell: ({ workers }) => counted(workers, 'worker') },
      { title: 'Throughput', cell: ({ opsPerSecond }) => rate(opsPerSecond) },
      { title: '95% interval', cell: ({ interval }) => interval.map(rate).join(' to ') },
      { title: 'Speed-up', cell: ({ speedup }) => `${speedup.toFixed(2)}×` },
      { title: 'Efficiency', cell: ({ efficiency }) => `${Math.round(efficiency * 100)}%` },
    ]),
  };
}
