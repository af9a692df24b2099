import type { Scale, ScaleOptions } from 'chart.js';
import { formatTime } from '../../../../bench/index.ts';
import type { Look } from './look.ts';

export type Axis = ScaleOptions<'linear' | 'logarithmic'>;

/** Values that span more than this factor get a logarithmic axis. */
const widestLinear = 8;

export function needsLogarithm(values: readonly number[]): boolean {
  const [least, most] = extent(values);
  return least > 0 && most / least > widestLinear;
}

export function extent(values: readonly number[]): [number, number] {
  return values.reduce<[number, number]>(
    ([least, most], value) => [Math.min(least, value), Math.max(most, value)],
    [Infinity, -Infinity],
  );
}

/** Puts an axis's ticks at exactly these values. */
export function ticksAt(values: readonly number[]): (axis: Scale) => void {
  return (axis) => void (axis.ticks = values.map((value) => ({ value })));
}

/** The parts that every axis of numbers has. */
export function numberAxis(look: Look, format: (value: number) => string, title?: string): Axis {
  return {
    border: { display: false },
    grid: { color: look.grid, tickLength: 0 },
    title: { display: title !== undefined, text: title, color: look.muted },
    ticks: {
      color: look.muted,
      padding: 8,
      maxRotation: 0,
      maxTicksLimit: 8,
      autoSkipPadding: 16,
      callback: (value) => format(Number(value)),
    },
  };
}

export function linearTimeAxis(look: Look, title?: string): Axis {
  return { ...numberAxis(look, roundTime, title), type: 'linear' };
}

/** An axis for these times, which is logarithmic and says so if they lie far apart. */
export function timeAxis(look: Look, times: readonly number[]): Axis {
  if (!needsLogarithm(times)) return { ...linearTimeAxis(look, 'Time per call'), grace: '10%' };
  const [least, most] = extent(times);
  const [min, max] = [least / 1.4, most * 1.4];
  return {
    ...numberAxis(look, roundTime, 'Time per call, logarithmic'),
    type: 'logarithmic',
    min,
    max,
    afterBuildTicks: ticksAt(roundValuesBetween(min, max)),
  };
}

function roundTime(ns: number): string {
  return formatTime(ns).replace(/(\.\d*[1-9])0+ |\.0+ /, '$1 ');
}

function roundValuesBetween(min: number, max: number): number[] {
  const steps = max / min > 300 ? [1] : [1, 2, 5];
  const values: number[] = [];
  for (
    let power = 10 ** Math.floor(Math.log10(min));
    power <= max && power < Infinity && power > 0;
    power *= 10
  ) {
    values.push(...steps.map((step) => step * power));
  }
  return values.filter((value) => value >= min && value <= max);
}
