import type { Tone as VerdictTone } from '../../../labs/race/stepper/story.ts';

/** A colour from `figures.css`. The three hues mean what they mean on every page. */
export type Tone = 'plain' | 'byte' | 'code-point' | 'grapheme' | VerdictTone;
