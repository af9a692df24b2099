import type { Tone as VerdictTone } from '../../../../race/lab/index.ts';

/** A colour from `figures.css`. The three hues mean what they mean on every page. */
export type Tone = 'plain' | 'byte' | 'code-point' | 'grapheme' | VerdictTone;
