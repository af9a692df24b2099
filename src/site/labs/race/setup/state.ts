import * as v from 'valibot';
import { Errno } from '../../../../fs/index.ts';
import {
  actionSchema as anyAction,
  scheduleSchema,
} from '../../../../sandbox/tasks/race/contract.ts';
import { raceLimits } from '../../../../race/lab/index.ts';
import { langSchema } from '../../../shared/languages/lang-state.ts';
import { guestReaders, keysOf, platformTitles, policyTitles, portableReaders } from './choices.ts';
import { setupLimits } from './limits.ts';

export const views = ['compare', 'findings', 'sweep', 'calls', 'source', 'files'] as const;
export type View = (typeof views)[number];

/** A step past every run's last, which shows its end. */
export const END = Number.MAX_SAFE_INTEGER;

const whole = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const bytes = v.instance(Uint8Array) as v.GenericSchema<unknown, Uint8Array>;

const actionSchema = v.pipe(
  anyAction,
  v.check((action) => !('fail' in action) || Object.hasOwn(Errno, action.fail)),
);

/** Arguments are quoted as in the terminal, and `env` has one variable to a line. */
const invocation = { args: v.string(), env: v.optional(v.string()), stdin: v.optional(v.string()) };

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
  platform: v.picklist(keysOf(platformTitles)),
  /** Chooses the random bytes, and the order of entries on `linux-ext4`. */
  seed: v.optional(v.pipe(v.number(), v.safeInteger())),
  policy: v.picklist(keysOf(policyTitles)),
  buffer: v.pipe(whole, v.minValue(1), v.maxValue(setupLimits.bufferBytes)),
});

const actionsSchema = v.pipe(
  v.array(v.object({ before: whole, action: actionSchema })),
  v.maxLength(raceLimits.actions),
);

export const raceStateSchema = v.object({
  /** Whose line on what to look at is shown. */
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
/** A reader that a visitor brought. */
export type OwnReader = Extract<Reader, { args: string }>;
export type Placed = RaceState['actions'][number];
export type RaceAction = Placed['action'];
