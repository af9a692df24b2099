import { formatTime } from '../format.ts';
import type { Warning } from '../result.ts';
import { enoughSamples } from '../statistics/median.ts';
import type { Timing } from './timing.ts';

/** Where the same few instructions happen to lie in memory moves their time by about this much. */
const emptyFactor = 1.5;
const emptySlackNs = 1;

/** `feedNs` is what it costs to hand a call its input. */
export function warningsFor(
  timing: Timing,
  tickNs: number,
  emptyNs: number,
  feedNs: number,
): Warning[] {
  const { nsPerOp, interval, samples } = timing;
  const warnings: Warning[] = [];
  if (timing.tooCoarse) {
    warnings.push({
      code: 'clock-too-coarse',
      message:
        `The clock, which ticks every ${formatTime(tickNs)}, is too coarse for a figure: a call ` +
        `takes under ${formatTime(interval[1])}. Time more work in each call, or allow more calls.`,
    });
  }
  if (nsPerOp - feedNs <= emptyNs * emptyFactor + emptySlackNs) {
    warnings.push({
      code: 'no-slower-than-empty',
      message:
        'No slower than an empty case, so the optimiser may have deleted the work. ' +
        'Return the result, and pass constant inputs through blackBox.',
    });
  }
  if (samples.length > 0 && samples.length < enoughSamples) {
    const count = samples.length === 1 ? 'one sample' : `${samples.length} samples`;
    warnings.push({
      code: 'few-samples',
      message: `Only ${count}, so the interval is a rule of thumb. Allow more time or more calls.`,
    });
  }
  return warnings;
}
