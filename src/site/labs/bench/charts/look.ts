import type { PointStyle } from 'chart.js';
import { tokenColour } from '../../../shared/frame/theme.ts';

/** The design tokens, resolved for a canvas in the present theme. */
export interface Look {
  readonly text: string;
  readonly muted: string;
  readonly grid: string;
  readonly surface: string;
  readonly fontFamily: string;
  /** Series differ in shape as well as in colour. */
  series(index: number): { colour: string; shape: PointStyle };
}

const seriesTokens = [
  '--accent',
  '--syntax-number',
  '--success',
  '--text-muted',
  '--danger',
  '--syntax-type',
] as const;
const shapes: PointStyle[] = ['circle', 'rectRot', 'triangle', 'rect', 'crossRot', 'star', 'cross'];

export function currentLook(): Look {
  const colours = seriesTokens.map(tokenColour);
  return {
    text: tokenColour('--text'),
    muted: tokenColour('--text-muted'),
    grid: tokenColour('--border'),
    surface: tokenColour('--surface'),
    fontFamily: getComputedStyle(document.body).fontFamily,
    series: (index) => ({
      colour: colours[index % colours.length],
      shape: shapes[index % shapes.length],
    }),
  };
}
