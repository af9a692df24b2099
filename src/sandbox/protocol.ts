// The messages between the page and a worker. The worker's have schemas, as they are untrusted.
import * as v from 'valibot';
import { limits } from './limits.ts';

export const streamSchema = v.picklist(['stdout', 'stderr']);
export const integerSchema = v.pipe(v.number(), v.safeInteger());

export const textUpTo = (length: number): v.GenericSchema<unknown, string> =>
  v.pipe(v.string(), v.maxLength(length));

/** Bytes cross as a `Uint8Array`. It brings its whole buffer along, so that is what is measured. */
export const bytesUpTo = (length: number): v.GenericSchema<unknown, Uint8Array<ArrayBuffer>> =>
  v.pipe(
    v.instance(Uint8Array),
    v.check((bytes) => bytes.buffer.byteLength <= length),
  );

/** Scripts that are too heavy for every run, which the worker asks the page for. */
const partNames = ['wasmer', 'inspect', 'node'] as const;
export type PartName = (typeof partNames)[number];

const language = textUpTo(40);
/** `files` is a saved file system, which holds whatever the code includes. */
const buildInputSchema = v.object({
  language,
  code: v.string(),
  files: bytesUpTo(Infinity) as v.GenericSchema<unknown, Uint8Array>,
});
export type BuildInput = v.InferOutput<typeof buildInputSchema>;

/** What a worker asks the page for, since it can fetch nothing itself. */
const needSchema = v.variant('kind', [
  v.object({ kind: v.picklist([...partNames, 'letters']) }),
  v.object({ kind: v.literal('kit'), language }),
  v.object({ kind: v.literal('build'), ...buildInputSchema.entries }),
]);
export type Need = v.InferOutput<typeof needSchema>;

export type PageMessage =
  | { type: 'run'; task: string; input: unknown }
  | { type: 'supplied'; kind: Need['kind']; value: unknown };

const position = v.pipe(integerSchema, v.minValue(1));
const shortText = textUpTo(limits.errorMessageLength);

const frameSchema = v.object({
  functionName: shortText,
  /** The path of one of the visitor's files. It is unset for the snippet. */
  file: v.optional(shortText),
  line: position,
  column: position,
});
export type Frame = v.InferOutput<typeof frameSchema>;

/** A place in the visitor's code, as a stack trace shows it: `main (snippet.ts:3:7)`. */
export function formatFrame({ functionName, file = 'snippet.ts', line, column }: Frame): string {
  const place = `${file}:${line}:${column}`;
  return functionName ? `${functionName} (${place})` : place;
}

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
    stream: streamSchema,
    // One past the limit, so that the page can tell a full output from a cut one.
    text: textUpTo(limits.outputLength + 1),
  }),
  v.object({ type: v.literal('event'), event: v.unknown() }),
  v.object({ type: v.literal('need'), need: needSchema }),
  v.object({ type: v.literal('done'), result: v.unknown() }),
  v.object({ type: v.literal('failed'), error: runErrorSchema }),
]);
export type WorkerMessage = v.InferOutput<typeof workerMessageSchema>;
