import type { Plugin } from 'chart.js';
import type { Interval } from '../../../../bench/index.ts';

interface Whisker {
  /** Where it stands on the other axis. */
  readonly at: number;
  readonly range: Interval;
  readonly colour: string;
  /** A value to mark with a longer stroke. */
  readonly middle?: number;
}

const capPixels = 4;
const middlePixels = 11;

/** Draws ranges along one axis. Chart.js has no error bars of its own. */
export function whiskerPlugin(along: 'x' | 'y', whiskers: readonly Whisker[]): Plugin {
  return {
    id: 'whiskers',
    afterDatasetsDraw({ ctx, scales, chartArea }) {
      const line = (...[along1, across1, along2, across2]: number[]): void => {
        ctx.moveTo(...point(along1, across1));
        ctx.lineTo(...point(along2, across2));
      };
      const point = (onAxis: number, across: number): [number, number] =>
        along === 'x' ? [onAxis, across] : [across, onAxis];
      const pixel = (value: number): number => scales[along].getPixelForValue(value);

      ctx.save();
      ctx.beginPath();
      ctx.rect(chartArea.left, chartArea.top, chartArea.width, chartArea.height);
      ctx.clip();
      ctx.lineWidth = 1.5;
      for (const { at, range, colour, middle } of whiskers) {
        const across = scales[along === 'x' ? 'y' : 'x'].getPixelForValue(at);
        const stroke = (value: number, reach: number): void =>
          line(pixel(value), across - reach, pixel(value), across + reach);
        ctx.beginPath();
        line(pixel(range[0]), across, pixel(range[1]), across);
        for (const end of range) stroke(end, capPixels);
        if (middle !== undefined) stroke(middle, middlePixels);
        ctx.strokeStyle = colour;
        ctx.stroke();
      }
      ctx.restore();
    },
  };
}
