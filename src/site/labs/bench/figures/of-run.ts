import { checkRegressions, hasFigure } from '../../../../bench/index.ts';
import { asBaseline, type Run } from '../runs/run.ts';
import { sharedCases } from '../runs/same-program.ts';
import { comparisonFigure, type BaselineCheck } from './comparison.ts';
import { distributionFigure } from './distribution.ts';
import type { Figure } from './figure.ts';
import { growthFigure } from './growth.ts';
import { scalingFigure } from './scaling.ts';

export function baselineCheck(run: Run, baseline: Run | undefined): BaselineCheck {
  const shared = baseline && asBaseline(baseline, sharedCases(run, baseline));
  return (cases) => shared && checkRegressions(cases, shared, { environment: run.environment });
}

/** What a run found: bars for plain cases, curves for sweeps, and scaling. */
export function resultFigures(run: Run, baseline: Run | undefined): Figure[] {
  const check = baselineCheck(run, baseline);
  return run.measurements.flatMap((measurement) => {
    if (measurement.kind === 'scaling')
      return measurement.points.length > 0 ? [scalingFigure(measurement)] : [];
    const plain = measurement.cases.filter(({ sweep }) => !sweep);
    const swept = measurement.cases.filter(({ sweep }) => sweep);
    return [
      ...(plain.length > 0 ? [comparisonFigure(plain, check)] : []),
      ...(swept.length > 0 ? [growthFigure(swept, check)] : []),
    ];
  });
}

export function sampleFigures({ measurements }: Run): Figure[] {
  return measurements.flatMap((measurement) =>
    measurement.kind === 'suite' && measurement.cases.some(hasFigure)
      ? [distributionFigure(measurement.cases)]
      : [],
  );
}
