import * as v from 'valibot';
import type { Warning } from '../../../bench/index.ts';
import type { Task } from '../../task.ts';
import { benchLimits, measurementSchema } from './measurement.ts';

export * from './boxes/boxes.ts';
export type { ProgramText } from './boxes/program-text.ts';
export {
  benchLimits,
  measurementSchema,
  type MeasuredCase,
  type MeasuredScaling,
  type Measurement,
} from './measurement.ts';

/** It needs a parser, which a page should fetch only when there are boxes to run. */
export const loadBoxCompiler = (): Promise<typeof import('./boxes/to-suite.ts')> =>
  import('./boxes/to-suite.ts');

export interface BenchInput {
  code: string;
  /** Warnings that the visitor has overruled, for every suite. */
  allow?: Warning['code'][];
  /** Whether to stop measuring as soon as a case is seen to change its input. */
  endsAtChange?: boolean;
}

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
export const benchTask: Task<BenchInput, BenchEvent, undefined> = {
  name: 'bench',
  event: benchEventSchema,
  result: v.undefined(),
};
