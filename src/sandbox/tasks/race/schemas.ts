// The limits of the race lab, and the parts that its recordings, searches and links have in common.
import * as v from 'valibot';
import { Errno, type ErrnoName } from '../../../fs/index.ts';
import { verdicts, type LabAction } from '../../../race/engine.ts';
import type { Schedule } from '../../../race/index.ts';

/** What one run and its recording may hold. `content/limits/race.md` states these to visitors. */
export const raceLimits = {
  /** What a run may grow its tree to. */
  tree: { maxBytes: 256 * 2 ** 20, maxInodes: 200_000 },
  /** A longer run goes on to its end unrecorded. */
  steps: 50_000,
  /** Names, in the starting tree and all that a run adds to it. */
  names: 50_000,
  /** Each look for unsynced data walks the tree. After this many names in all, data is no longer marked. */
  namesWalked: 2_000_000,
  /** Of all a run's directory reads together. Past either limit, it goes on unrecorded. */
  bufferedBytes: 16 * 2 ** 20,
  records: 200_000,
  outputLength: 200_000,
  actions: 50,
  /** Taking a call's stack costs more than the call, so later steps do without. */
  stepsWithStacks: 5000,
  lineLength: 2000,
  /** How many lines of each difference a sweep's outcome shows. */
  sampledLines: 4,
  sweptPoints: 10_000,
  sweepSeconds: 60,
  /** More than the library ever gives of stack frames, of files in a finding, or of findings. */
  few: 200,
} as const;

/** Cuts a text to a length, which is that of a line unless given. */
export function toLine(text: string, length: number = raceLimits.lineLength): string {
  return text.length > length ? `${text.slice(0, length - 1).toWellFormed()}…` : text;
}

type Schema<Output> = v.GenericSchema<unknown, Output>;

/** A text that is too long is cut, since a visitor's paths and messages can have any length. */
function textOf(length: number): Schema<string> {
  const cut = (text: string): string => toLine(text, length);
  return v.pipe(v.string(), v.transform(cut));
}

export function listOf<Item extends v.GenericSchema>(
  item: Item,
  length: number = raceLimits.few,
): Schema<readonly v.InferOutput<Item>[]> {
  return v.pipe(v.array(item), v.maxLength(length));
}

export const line = textOf(raceLimits.lineLength);
export const longText = textOf(raceLimits.outputLength);
export const whole = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
export const bytes: Schema<Uint8Array> = v.instance(Uint8Array);
export const verdict = v.picklist(verdicts);

/** The fields of the library's `Ending`. */
export const ending = {
  exitCode: v.nullable(v.number()),
  trap: v.nullable(line),
  cutOff: v.nullable(line),
};

/** A program's own functions, the innermost first. */
export const stack = listOf(
  v.object({
    name: line,
    file: v.optional(line),
    line: v.optional(whole),
    column: v.optional(whole),
  }),
);

const path = v.union([v.string(), bytes]);

export const actionSchema: Schema<LabAction> = v.union([
  v.strictObject({ deleteTree: path }),
  v.strictObject({ recreateDir: path }),
  v.strictObject({ rename: path, to: path }),
  v.strictObject({ writeFile: path, contents: v.optional(path) }),
  v.strictObject({ copyFile: path, to: path, change: v.optional(v.picklist(['edit', 'double'])) }),
  v.strictObject({ makeDir: path }),
  v.strictObject({ symLink: path, to: path }),
  v.strictObject({
    run: v.strictObject({ command: v.optional(v.array(v.string())), code: v.optional(v.string()) }),
  }),
  v.strictObject({ fail: v.picklist(Object.keys(Errno) as ErrnoName[]) }),
  v.strictObject({ short: v.literal(true) }),
  v.strictObject({ diskFull: v.literal(true) }),
  v.strictObject({ kill: v.literal(true) }),
  v.strictObject({
    powerCut: v.literal(true),
    unsynced: v.optional(v.picklist(['absent', 'zeros', 'old', 'there'])),
    only: v.optional(v.string()),
  }),
]);

const turns = listOf(v.tuple([whole, whole]), raceLimits.steps);

export const scheduleSchema: Schema<Schedule> = v.union([
  v.strictObject({ processes: turns }),
  v.strictObject({ chains: turns }),
]);
