import * as v from 'valibot';
import type { Task } from '../../task.ts';
import type { SnippetInput } from '../snippet/contract.ts';
import { benchLimits, measurementSchema } from './measurement.ts';

export { benchLimits, measurementSchema } from './measurement.ts';
export type { MeasuredCase, MeasuredScaling, Measurement } from './measurement.ts';

const benchEventSchema = v.variant('type', [
  v.object({
    type: v.literal('progress'),
    fraction: v.pipe(v.number(), v.minValue(0), v.maxValue(1)),
  }),
  v.object({
    // Sent again with the same index as it fills in, so that Stop keeps what there is.
    type: v.literal('measurement'),
    index: v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(benchLimits.measurements - 1)),
    measurement: measurementSchema,
  }),
]);
export type BenchEvent = v.InferOutput<typeof benchEventSchema>;

/** Runs a snippet and reports what it measures. Suites that it fills but never runs are run for it. */
export const benchTask: Task<SnippetInput, BenchEvent, undefined> = {
  name: 'bench',
  event: benchEventSchema,
  result: v.undefined(),
};
