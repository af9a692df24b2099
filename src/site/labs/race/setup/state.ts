import * as v from 'valibot';
import { actionSchema, bytes, keysOf, raceLimits } from '../../../../sandbox/tasks/race/index.ts';
import { scheduleSchema, whole } from '../../../../sandbox/tasks/race/index.ts';
import { langSchema } from '../../../shared/languages/lang-state.ts';
import { guestReaders, platforms, policies, portableReaders } from './choices.ts';

/** What a visitor can set. `content/limits/race.md` states these. */
export const setupLimits = {
  entries: 5000,
  bufferBytes: 65_536,
  programBytes: 32 * 2 ** 20,
  codeBytes: 2 ** 20,
} as const;

export const views = ['compare', 'findings', 'sweep', 'calls', 'source', 'files'] as const;
export type View = (typeof views)[number];

/** A step past every run's last, which shows its end. */
export const END = Number.MAX_SAFE_INTEGER;

/** Arguments are quoted as in the terminal, and `env` has one variable to a line. */
const invocation = { args: v.string(), env: v.optional(v.string()), stdin: v.optional(v.string()) };

/** The program to run. Its field is called `reader` in stored states. */
const readerSchema = v.variant('kind', [
  v.object({ kind: v.literal('portable'), id: v.picklist(keysOf(portableReaders)) }),
  v.object({ kind: v.literal('guest'), id: v.picklist(keysOf(guestReaders)) }),
  v.object({ kind: v.literal('program'), name: v.string(), bytes, ...invocation }),
  v.object({ kind: v.literal('code'), code: v.string(), lang: langSchema, ...invocation }),
]);

/** What is run, and on what. */
const subjectSchema = v.object({
  /** Names for `directory`, one to a line, or a whole saved file system. */
  tree: v.union([v.object({ entries: v.string() }), v.object({ snapshot: bytes })]),
  directory: v.string(),
  reader: readerSchema,
  platform: v.picklist(platforms),
  /** Chooses the random bytes, and the order of entries on `linux-ext4`. */
  seed: v.optional(v.pipe(v.number(), v.safeInteger())),
  policy: v.picklist(policies),
  buffer: v.pipe(whole, v.minValue(1), v.maxValue(setupLimits.bufferBytes)),
});

const actionsSchema = v.pipe(
  v.array(v.object({ before: whole, action: actionSchema })),
  v.maxLength(raceLimits.actions),
);

export const raceStateSchema = v.object({
  /** The scenario whose hint is shown. */
  scenario: v.nullable(v.string()),
  subject: subjectSchema,
  actions: actionsSchema,
  /** Who goes when, in a run with lanes. */
  schedule: v.optional(scheduleSchema),
  /** While a finding, or a stand-in for Wasmer, is shown: the visitor's own run, to go back to. */
  own: v.optional(
    v.object({
      subject: v.partial(v.pick(subjectSchema, ['reader', 'platform', 'seed'])),
      actions: actionsSchema,
      step: whole,
    }),
  ),
  step: whole,
  /** The panel below the stepper. An embed shows none until one is asked for. */
  view: v.nullable(v.picklist(views)),
  /** Set while the page shows "Check your code" in place of the stepper. */
  checks: v.optional(v.literal(true)),
  /** The action chosen for a sweep. */
  swept: v.nullable(actionSchema),
});

export type RaceState = v.InferOutput<typeof raceStateSchema>;
export type Subject = RaceState['subject'];
export type Reader = Subject['reader'];
/** A program that a visitor brought. */
export type OwnReader = Extract<Reader, { args: string }>;
export type Placed = RaceState['actions'][number];

/** A state with no action, at the end of its run. */
export function plainState(subject: Subject): RaceState {
  return { scenario: null, subject, actions: [], step: END, view: null, swept: null };
}
