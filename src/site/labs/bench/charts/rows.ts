import type { ChartConfiguration, Plugin, Scale } from 'chart.js';
import { formatTime } from '../../../../bench/index.ts';
import type { RowsSpec } from '../figures/figure.ts';
import { linearTimeAxis, ticksAt, timeAxis, type Axis } from './axes.ts';
import type { Look } from './look.ts';
import { whiskerPlugin } from './whiskers.ts';

type Rows = RowsSpec['rows'];

const valueLabelPixels = 64;
const shortWhiskerPixels = 10;
const raisePixels = 12;
const pixelsPerLabelLetter = 22;
const goldenRatio = 1.618_034;

export function barsChart(rows: Rows, look: Look): ChartConfiguration<'bar'> {
  const { colour } = look.series(0);
  const whiskers = rows.map(({ range }, at) => ({ at, range, colour: look.text }));
  const bars = {
    data: rows.map(({ ns }) => ns),
    backgroundColor: `${colour}99`,
    borderRadius: 3,
    barThickness: 26,
    minBarLength: 2,
  };
  return {
    type: 'bar',
    data: { labels: rows.map(({ label }) => label), datasets: [bars] },
    options: {
      indexAxis: 'y',
      events: [],
      layout: { padding: { right: valueLabelPixels } },
      scales: {
        x: {
          ...linearTimeAxis(look),
          min: 0,
          suggestedMax: Math.max(...rows.map(({ range }) => range[1])),
        },
        y: labelAxis(rows, look),
      },
    },
    plugins: [whiskerPlugin('x', whiskers), valueLabelPlugin(rows, look)],
  };
}

export function stripsChart(rows: Rows, look: Look): ChartConfiguration<'scatter'> {
  // Dots are spread over the height of their row, so that a crowd shows as one.
  const data = rows.flatMap(({ samples = [] }, row) =>
    samples
      .filter((x) => x > 0)
      .map((x, index) => ({ x, y: row + 0.6 * (((0.5 + index * goldenRatio) % 1) - 0.5) })),
  );
  const whiskers = rows.map(({ range, ns }, at) => ({ at, range, middle: ns, colour: look.text }));
  const dots = {
    data,
    backgroundColor: `${look.series(0).colour}66`,
    borderWidth: 0,
    pointRadius: 2,
  };
  const rowAxis: Axis = {
    type: 'linear',
    reverse: true,
    min: -0.5,
    max: rows.length - 0.5,
    afterBuildTicks: ticksAt([...rows.keys()]),
  };
  return {
    type: 'scatter',
    data: { datasets: [dots] },
    options: {
      events: [],
      scales: {
        x: timeAxis(
          look,
          data.map(({ x }) => x),
        ),
        y: { ...labelAxis(rows, look), ...rowAxis },
      },
    },
    plugins: [whiskerPlugin('x', whiskers)],
  };
}

function labelAxis(rows: Rows, look: Look): Axis {
  function label(this: Scale, row: string | number): string {
    const letters = [...rows[Number(row)].label];
    const room = Math.floor(this.chart.width / pixelsPerLabelLetter);
    return letters.length > room ? `${letters.slice(0, room - 1).join('')}…` : letters.join('');
  }
  return {
    border: { display: false },
    grid: { display: false },
    ticks: { color: look.text, autoSkip: false, callback: label },
  };
}

function valueLabelPlugin(rows: Rows, look: Look): Plugin {
  return {
    id: 'value-labels',
    afterDatasetsDraw({ ctx, scales }) {
      ctx.save();
      ctx.font = `600 12px ${look.fontFamily}`;
      ctx.fillStyle = look.text;
      ctx.strokeStyle = look.surface;
      ctx.lineWidth = 6;
      ctx.lineJoin = 'round';
      ctx.textBaseline = 'middle';
      rows.forEach(({ ns, range }, row) => {
        const [barEnd, tip] = [ns, range[1]].map((time) => scales.x.getPixelForValue(time));
        const middle = scales.y.getPixelForValue(row);
        // The label stays by its bar: after a short whisker, and above a long one.
        const [x, y] =
          tip - barEnd < shortWhiskerPixels ? [tip, middle] : [barEnd, middle - raisePixels];
        const label = [formatTime(ns), x + 8, y] as const;
        // The outline clears the grid lines behind the text.
        ctx.strokeText(...label);
        ctx.fillText(...label);
      });
      ctx.restore();
    },
  };
}
