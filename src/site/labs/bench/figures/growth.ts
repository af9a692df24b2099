import { fitSweeps, hasFigure, type Sweep } from '../../../../bench/index.ts';
import type { MeasuredCase } from '../../../../sandbox/index.ts';
import { caseColumns, type BaselineCheck } from './case-columns.ts';
import { quoted, tabulate, type Figure, type LinesSpec } from './figure.ts';

const poorFit = 0.25;
const curveSteps = 48;

export function growthFigure(cases: readonly MeasuredCase[], check: BaselineCheck): Figure {
  const sweeps = fitSweeps(cases);
  const series = sweeps.map(seriesOf).filter(({ points }) => points.length > 0);
  return {
    title: 'Time against size',
    sentences: sweeps.map(describeFit),
    chart: series.length > 0 ? { type: 'lines', xTitle: 'Size', yUnit: 'time', series } : undefined,
    legend: 'Points are medians with their 95% intervals. Dashed lines are the fitted curves.',
    table: tabulate(cases, caseColumns(cases, check)),
  };
}

function describeFit({ name, fit }: Sweep): string {
  if (!fit) return `${quoted(name)} needs figures at three sizes for a fit.`;
  const { complexity, error, alternatives } = fit;
  if (error > poorFit) return `${quoted(name)} fits no class well. The nearest is ${complexity}.`;
  const doubt = alternatives.length > 0 ? `, though ${alternatives.join(' or ')} is close` : '';
  return `${quoted(name)} fits ${complexity}${doubt}.`;
}

function seriesOf({ name, points: all, fit }: Sweep): LinesSpec['series'][number] {
  const points = all
    .filter(hasFigure)
    .map(({ size, nsPerOp, interval }) => ({ x: size, y: nsPerOp, range: interval }));
  if (!fit) return { label: name, points };
  // Even steps in the logarithm suit either kind of axis. The 1 makes room for a size of 0.
  const [from, to] = [points[0].x + 1, points[points.length - 1].x + 1];
  const curve = Array.from({ length: curveSteps + 1 }, (_, step) => {
    const x = from * (to / from) ** (step / curveSteps) - 1;
    return { x, y: fit.predict(x) };
  });
  return { label: `${name}, ${fit.complexity}`, points, curve };
}
