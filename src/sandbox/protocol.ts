import * as v from 'valibot';
import { limits } from './limits.ts';

/** Scripts that are too heavy for every run, which the worker asks the page for. */
export const partNames = ['wasmer', 'letters', 'inspect', 'node'] as const;
export type PartName = (typeof partNames)[number];

const language = v.pipe(v.string(), v.maxLength(40));

/** What a run in another language asks the page for. */
const needSchema = v.variant('kind', [
  v.object({ kind: v.literal('kit'), language }),
  v.object({
    kind: v.literal('build'),
    language,
    code: v.string(),
    files: v.instance(Uint8Array) as v.GenericSchema<unknown, Uint8Array>,
  }),
]);
export type Need = v.InferOutput<typeof needSchema>;

export type PageMessage =
  | { type: 'run'; task: string; input: unknown }
  | { type: 'part'; name: PartName; source: string }
  | { type: 'part-failed'; name: PartName; reason: string }
  | { type: 'supplied'; value: unknown };

const position = v.pipe(v.number(), v.safeInteger(), v.minValue(1));
const shortText = v.pipe(v.string(), v.maxLength(limits.errorMessageLength));

const frameSchema = v.object({
  functionName: shortText,
  /** The path of one of the visitor's files. It is unset for the snippet. */
  file: v.optional(shortText),
  line: position,
  column: position,
});

/** An error thrown in the sandbox. Its frames are places in the visitor's code, innermost first. */
export const runErrorSchema = v.object({
  name: shortText,
  message: shortText,
  frames: v.pipe(v.array(frameSchema), v.maxLength(limits.errorFrames)),
});
export type RunError = v.InferOutput<typeof runErrorSchema>;

export const workerMessageSchema = v.variant('type', [
  v.object({
    type: v.literal('output'),
    stream: v.picklist(['stdout', 'stderr']),
    // One past the limit, so that the page can tell a full output from a cut one.
    text: v.pipe(v.string(), v.maxLength(limits.outputLength + 1)),
  }),
  v.object({ type: v.literal('event'), event: v.unknown() }),
  v.object({ type: v.literal('need-part'), name: v.picklist(partNames) }),
  v.object({ type: v.literal('need'), need: needSchema }),
  v.object({ type: v.literal('done'), result: v.unknown() }),
  v.object({ type: v.literal('failed'), error: runErrorSchema }),
]);
export type WorkerMessage = v.InferOutput<typeof workerMessageSchema>;
