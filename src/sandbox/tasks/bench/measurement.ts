import * as v from 'valibot';
import { inputKinds, warningCodes } from '../../../bench/helpers.ts';

/** What one run can chart. `content/limits/bench.md` states these to visitors. */
export const benchLimits = {
  measurements: 20,
  cases: 100,
  samples: 2000,
  counters: 20,
  warnings: 20,
  nameLength: 200,
  messageLength: 1000,
} as const;

type Schema<Output> = v.GenericSchema<unknown, Output>;

function listOf<Item>(item: Schema<Item>, maxLength: number): Schema<Item[]> {
  return v.pipe(v.array(item), v.maxLength(maxLength));
}

const name = v.pipe(v.string(), v.maxLength(benchLimits.nameLength));
const message = v.pipe(v.string(), v.maxLength(benchLimits.messageLength));
const finite = v.pipe(v.number(), v.finite());
/** NaN where there is no figure, which JSON in a backup turns into null. */
const figure = v.pipe(
  v.nullable(v.union([v.number(), v.nan()])),
  v.transform((value) => value ?? NaN),
);
const interval = v.pipe(v.tuple([figure, figure]), v.readonly());

const warnings = listOf(
  v.object({ code: v.picklist(warningCodes), message, cause: v.optional(message) }),
  benchLimits.warnings,
);

const caseSchema = v.object({
  name,
  nsPerOp: figure,
  interval,
  stoppedBy: v.picklist(['precision', 'time', 'count', 'cancelled', 'error', 'unawaited-work']),
  input: v.optional(v.picklist(inputKinds)),
  inputCount: v.optional(finite),
  total: v.optional(v.object({ nsPerOp: figure, error: figure, hiddenMs: figure })),
  mean: figure,
  deviation: figure,
  percentiles: v.object({ p5: figure, p25: figure, p75: figure, p95: figure, p99: figure }),
  outliers: v.object({ low: finite, high: finite }),
  sampleCount: finite,
  samples: listOf(finite, benchLimits.samples),
  sampledAtMs: listOf(finite, benchLimits.samples),
  runId: name,
  calls: finite,
  clockTickNs: finite,
  bytesPerSecond: v.optional(figure),
  itemsPerSecond: v.optional(figure),
  counters: listOf(v.object({ name, perCall: figure }), benchLimits.counters),
  warnings,
  budget: v.optional(v.object({ passed: v.boolean(), attempts: finite, broken: message })),
  sweep: v.optional(v.object({ name, size: finite })),
  error: v.optional(message),
  /** `box` is set in a run of boxes. */
  thrownAt: v.optional(v.object({ line: finite, column: finite, box: v.optional(finite) })),
});
export type MeasuredCase = v.InferOutput<typeof caseSchema>;

const scalingSchema = v.object({
  kind: v.literal('scaling'),
  name,
  cores: finite,
  points: listOf(
    v.object({
      workers: finite,
      opsPerSecond: figure,
      interval,
      speedup: figure,
      speedupInterval: interval,
      efficiency: figure,
    }),
    benchLimits.cases,
  ),
  warnings: v.optional(warnings),
  error: v.optional(message),
});
export type MeasuredScaling = v.InferOutput<typeof scalingSchema>;

/** What one call of `suite.run` or `measureScaling` found. Saved runs hold these, so old ones must still pass. */
export const measurementSchema = v.variant('kind', [
  v.object({ kind: v.literal('suite'), cases: listOf(caseSchema, benchLimits.cases) }),
  scalingSchema,
]);
export type Measurement = v.InferOutput<typeof measurementSchema>;
