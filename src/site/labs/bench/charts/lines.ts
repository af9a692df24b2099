import type { ChartConfiguration, ChartDataset } from 'chart.js';
import { formatTime } from '../../../../bench/index.ts';
import { formatNumber, type LinesSpec } from '../figures/figure.ts';
import { extent, needsLogarithm, numberAxis, ticksAt, timeAxis, type Axis } from './axes.ts';
import type { Look } from './look.ts';
import { whiskerPlugin } from './whiskers.ts';

export function linesChart(
  { series, xTitle, yUnit, yMax }: LinesSpec,
  look: Look,
): ChartConfiguration<'scatter'> {
  const points = series.flatMap((each) => each.points);
  const whiskers = series.flatMap((each, index) =>
    each.points.flatMap(({ x, range }) =>
      range ? [{ at: x, range, colour: look.series(index).colour }] : [],
    ),
  );
  const heights = points.flatMap(({ y, range = [] }) => [y, ...range]).filter((y) => y > 0);
  const formatY =
    yUnit === 'time' ? formatTime : (factor: number) => `${Number(factor.toFixed(2))}×`;
  const yAxis =
    yUnit === 'time'
      ? timeAxis(look, heights)
      : {
          ...numberAxis(look, formatY, 'Speed-up'),
          min: 0,
          max: yMax,
        };
  return {
    type: 'scatter',
    data: { datasets: series.flatMap((each, index) => datasetsOf(each, look.series(index))) },
    options: {
      scales: {
        x: positionAxis(
          points.map(({ x }) => x),
          xTitle,
          look,
        ),
        y: yAxis,
      },
      plugins: {
        legend: {
          display: true,
          position: 'bottom',
          // Hiding a series would leave its whiskers behind.
          onClick: () => {},
          labels: {
            color: look.text,
            usePointStyle: true,
            boxHeight: 7,
            filter: ({ text }) => Boolean(text),
          },
        },
        tooltip: {
          filter: ({ dataset }) => Boolean(dataset.label),
          callbacks: {
            label: ({ dataset, parsed }) => `${dataset.label}: ${formatY(parsed.y ?? NaN)}`,
          },
        },
      },
    },
    plugins: [whiskerPlugin('y', whiskers)],
  };
}

function datasetsOf(
  { label, points, curve }: LinesSpec['series'][number],
  { colour, shape }: ReturnType<Look['series']>,
): ChartDataset<'scatter'>[] {
  const ink = { borderColor: colour, backgroundColor: colour, borderWidth: 1.5 };
  const measured = {
    ...ink,
    label,
    data: [...points],
    showLine: !curve,
    pointStyle: shape,
    pointRadius: 4,
    pointHitRadius: 10,
  };
  if (!curve) return [measured];
  return [
    measured,
    {
      ...ink,
      data: [...curve],
      showLine: true,
      borderDash: [5, 4],
      pointRadius: 0,
      pointHitRadius: 0,
      pointHoverRadius: 0,
    },
  ];
}

/** An axis with a tick at each position that was measured. */
function positionAxis(positions: readonly number[], title: string, look: Look): Axis {
  const ticks = [...new Set(positions)].sort((first, second) => first - second);
  const [least, most] = extent(ticks);
  // Evenly spaced positions, such as 1 to 20, stay even.
  const isEven =
    ticks.length < 3 ||
    ticks[ticks.length - 1] - ticks[ticks.length - 2] <= 2 * (ticks[1] - ticks[0]);
  const isLogarithmic = !isEven && needsLogarithm(ticks);
  const margin = isLogarithmic ? (most / least) ** 0.05 : (most - least || 1) * 0.05;
  return {
    ...numberAxis(look, formatNumber, isLogarithmic ? `${title}, logarithmic` : title),
    afterBuildTicks: ticksAt(ticks),
    ...(isLogarithmic
      ? { type: 'logarithmic', min: least / margin, max: most * margin }
      : { type: 'linear', min: least - margin, max: most + margin }),
  };
}
