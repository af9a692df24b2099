import { formatRate } from '../../../../bench/index.ts';
import type { MeasuredScaling } from '../../../../sandbox/index.ts';
import { counted } from '../../../shared/components/counts.ts';
import { isWide, quoted, tabulate, type Figure } from './figure.ts';

const rate = (perSecond: number): string => formatRate(perSecond, 'calls');

/** For a measurement with at least one point. */
export function scalingFigure({ name, points, cores }: MeasuredScaling): Figure {
  const most = points[points.length - 1];
  const sentence =
    points.length === 1
      ? `${quoted(name)} makes ${rate(most.opsPerSecond)} on one worker.`
      : describeSpeedup(name, most);
  // Only noise goes far past the number of workers, and it would flatten the rest.
  const highest = Math.max(most.workers, ...points.map(({ speedup }) => speedup));
  const yMax = Math.ceil(1.1 * Math.min(highest, 2 * most.workers));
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
    chart: { type: 'lines', xTitle: 'Workers', yUnit: 'speed-up', yMax, series: [series] },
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

function describeSpeedup(
  name: string,
  { workers, speedup, speedupInterval }: MeasuredScaling['points'][number],
): string {
  const subject = `On ${workers} workers, ${quoted(name)}`;
  const range = speedupInterval.map((factor) => factor.toFixed(1)).join(' to ');
  return isWide(speedupInterval)
    ? `${subject} is too noisy to call (speed-up ${range}). Run again, or raise maxTimeMs.`
    : `${subject} does ${speedup.toFixed(1)}× the work of one (${range}).`;
}
