import { measuredOn } from '../../../../bench/helpers.ts';
import {
  compare,
  compareSweeps,
  fitSweeps,
  hasFigure,
  type Sweep,
} from '../../../../bench/index.ts';
import type { MeasuredCase } from '../../../../sandbox/index.ts';
import { caseColumns, caveatOn, type BaselineCheck } from './comparison.ts';
import { quoted, tabulate, type Figure, type LinesSpec } from './figure.ts';

const poorFit = 0.25;
const curveSteps = 48;

export function growthFigure(cases: readonly MeasuredCase[], check: BaselineCheck): Figure {
  const sweeps = fitSweeps(cases);
  const fits = sweeps.map((sweep) => describeTrap(sweep, cases) ?? describeFit(sweep));
  const verdict = compareSweeps(
    cases.map((each) => ({
      ...each,
      sweep: each.sweep && { ...each.sweep, name: quoted(each.sweep.name) },
    })),
  );
  // Fitted curves could cross elsewhere than the points do, and contradict the verdict.
  const series = sweeps
    .map((sweep) =>
      seriesOf(verdict || describeTrap(sweep, cases) ? { ...sweep, fit: undefined } : sweep),
    )
    .filter(({ points }) => points.length > 0);
  const lowest = (verdict?.standings ?? []).flatMap(({ size, leaders }) =>
    cases.filter(({ sweep }) => sweep?.size === size && quoted(sweep.name) === leaders[0]),
  );
  const against = (each: MeasuredCase): string | undefined => {
    const best = lowest.find(({ sweep }) => sweep?.size === each.sweep?.size);
    return best && best !== each ? compare(each, best).brief : undefined;
  };
  const winners = lowest.filter((_, at) => verdict?.standings[at].leaders.length === 1);
  const caveats = new Set(
    winners.flatMap((each) =>
      caveatOn(each).map((words) => `But ${quoted(each.sweep!.name)} ${words}.`),
    ),
  );
  return {
    title: 'Time against size',
    sentences: verdict ? [`${verdict.summary}.`, ...caveats] : fits,
    isVerdict: !!verdict,
    basis: `Measured on ${verdict?.measuredOn ?? measuredOn(cases)}.`,
    details: verdict && sweeps.some(({ fit }) => fit) ? fits : [],
    chart: series.length > 0 ? { type: 'lines', xTitle: 'Size', yUnit: 'time', series } : undefined,
    legend: `Lower is faster. Points are medians with their 95% intervals.${verdict ? '' : ' Dashed lines are the fitted curves.'}`,
    table: tabulate(cases, [
      ...caseColumns(cases, check),
      { title: 'Against the fastest', isText: true, cell: against },
    ]),
  };
}

/** A sort that is handed sorted data fits O(n) perfectly. */
function describeTrap({ name }: Sweep, cases: readonly MeasuredCase[]): string | undefined {
  const warnings = cases.flatMap((each) => (each.sweep?.name === name ? each.warnings : []));
  const trap = warnings.find(({ code }) => code === 'changed-input' || code === 'unawaited-work');
  return trap && `No fit for ${quoted(name)}, as ${trap.cause ?? 'it leaves async work running'}.`;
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
  return { label: fit.error > poorFit ? name : `${name}, ${fit.complexity}`, points, curve };
}
