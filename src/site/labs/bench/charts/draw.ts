import { BarController, BarElement, CategoryScale, Chart, Legend, LinearScale } from 'chart.js';
import { LineElement, LogarithmicScale, PointElement, ScatterController, Tooltip } from 'chart.js';
import { onThemeChange } from '../../../shared/frame/theme.ts';
import type { ChartSpec } from '../figures/figure.ts';
import { linesChart } from './lines.ts';
import { currentLook } from './look.ts';
import { barsChart, stripsChart } from './rows.ts';

Chart.register(BarController, BarElement, ScatterController, LineElement, PointElement);
Chart.register(CategoryScale, LinearScale, LogarithmicScale, Legend, Tooltip);
Chart.defaults.animation = false;
Chart.defaults.maintainAspectRatio = false;
Chart.defaults.plugins.legend.display = false;

/** Draws a chart, and again whenever the theme changes, until the returned function is called. */
export function drawChart(canvas: HTMLCanvasElement, spec: ChartSpec): () => void {
  let chart = create(canvas, spec);
  const stopFollowingTheme = onThemeChange(() => {
    chart.destroy();
    chart = create(canvas, spec);
  });
  return () => {
    stopFollowingTheme();
    chart.destroy();
  };
}

function create(canvas: HTMLCanvasElement, spec: ChartSpec): { destroy(): void } {
  const look = currentLook();
  Chart.defaults.font.family = look.fontFamily;
  if (spec.type === 'lines') return new Chart(canvas, linesChart(spec, look));
  if (spec.type === 'bars') return new Chart(canvas, barsChart(spec.rows, look));
  return new Chart(canvas, stripsChart(spec.rows, look));
}
