// What the race lab's tasks may send back. The types are in `src/race/lab`, which describes them.
import * as v from 'valibot';
import { raceLimits, threats, verdicts } from '../../../race/lab/index.ts';
import type { LabAction, LabFinding, Recording, SearchEnd } from '../../../race/lab/index.ts';
import type { Schedule, SearchEvent } from '../../../race/lab/index.ts';

type Schema<Output> = v.GenericSchema<unknown, Output>;

/** More than the library ever gives of frames, of files in a finding, or of findings. */
const MAX_FEW = 200;

export const whole = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
export const bytes: Schema<Uint8Array> = v.instance(Uint8Array);
export const line = v.pipe(v.string(), v.maxLength(raceLimits.lineLength));
const longText = v.pipe(v.string(), v.maxLength(raceLimits.outputLength));

function listOf<Item extends v.GenericSchema>(
  item: Item,
  length: number,
): Schema<v.InferOutput<Item>[]> {
  return v.pipe(v.array(item), v.maxLength(length));
}

/** For names whose list would bring the file system into every page. Whoever uses one checks it. */
function nameOf<Name extends string>(pattern: RegExp): Schema<Name> {
  return v.custom<Name>((value) => typeof value === 'string' && pattern.test(value));
}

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
  v.strictObject({
    fail: nameOf<Extract<LabAction, { fail: unknown }>['fail']>(/^E[A-Z\d]{1,20}$/),
  }),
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

const actor = v.picklist(['action', 'reader']);
const verdict = v.picklist(verdicts);
const ending = v.object({
  exitCode: v.nullable(v.number()),
  trap: v.nullable(line),
  isCutOff: v.boolean(),
});
const stack = listOf(
  v.object({
    name: line,
    file: v.optional(line),
    line: v.optional(whole),
    column: v.optional(whole),
  }),
  MAX_FEW,
);

const treeNode = v.object({
  kind: v.picklist(['file', 'directory', 'symlink']),
  places: listOf(v.object({ since: whole, parent: whole, name: line }), raceLimits.steps),
  madeBy: v.nullable(actor),
  removed: v.nullable(v.object({ at: whole, by: actor })),
  data: listOf(
    v.object({ since: whole, state: v.picklist(['synced', 'unsynced', 'lost']) }),
    raceLimits.steps,
  ),
});

const fill = v.object({
  frame: whole,
  directory: whole,
  pass: whole,
  format: v.picklist(['linux', 'wasi']),
  bytes: v.pipe(bytes, v.maxLength(raceLimits.bufferedBytes)),
  errno: v.nullable(line),
  records: listOf(
    v.object({ node: v.nullable(whole), takenAt: v.nullable(whole) }),
    raceLimits.records,
  ),
});

const layer = v.object({
  name: v.picklist(['raw', 'typed', 'portable', 'WASI']),
  text: line,
  detail: line,
  state: v.picklist(['ok', 'failed', 'idle']),
});

const frame = v.object({
  kind: v.picklist(['start', 'call', 'other', 'action', 'end']),
  lane: whole,
  turn: whole,
  name: line,
  result: line,
  failed: v.boolean(),
  line,
  layers: listOf(layer, 3),
  stack,
  isPoint: v.boolean(),
  fill: v.nullable(whole),
  cursor: v.nullable(whole),
});

export const recordingSchema: Schema<Recording> = v.object({
  nodes: listOf(treeNode, raceLimits.names),
  fills: listOf(fill, raceLimits.steps),
  wanted: listOf(whole, raceLimits.names),
  actions: listOf(v.object({ frame: whole, error: v.nullable(line) }), raceLimits.actions),
  schedule: v.nullable(scheduleSchema),
  ending,
  judgement: v.object({
    verdict,
    against: v.nullable(v.picklist(['orders', 'serial', 'undisturbed', 'linux'])),
    note: line,
    damaged: v.nullable(line),
    ignored: listOf(line, raceLimits.steps),
  }),
  thrown: v.nullable(v.object({ code: line, errno: line })),
  complaint: line,
  lastFrame: whole,
  isCut: v.boolean(),
  frames: listOf(frame, raceLimits.steps + raceLimits.actions + 2),
  asides: listOf(v.object({ frame: whole, line }), raceLimits.steps),
  output: listOf(
    v.object({ frame: whole, isError: v.boolean(), text: longText }),
    raceLimits.outputLength,
  ),
  isOutputCut: v.boolean(),
});

const callSite = v.nullable(v.object({ call: line, frames: stack }));

const finding: Schema<LabFinding> = v.object({
  verdict,
  title: line,
  story: line,
  cure: line,
  actions: listOf(actionSchema, raceLimits.actions),
  point: v.nullable(whole),
  points: listOf(whole, raceLimits.sweptPoints),
  platform: nameOf<LabFinding['platform']>(/^[a-z\d-]{1,30}$/),
  seed: v.pipe(v.number(), v.safeInteger()),
  site: callSite,
  before: callSite,
  meanwhile: callSite,
  after: callSite,
  threats: listOf(v.picklist(threats), threats.length),
  schedule: v.nullable(scheduleSchema),
  nearer: v.picklist(['action first', 'program first', 'undisturbed', 'serial']),
  output: longText,
  files: listOf(
    v.object({ path: line, change: v.picklist(['missing', 'extra', 'changed']), diff: longText }),
    MAX_FEW,
  ),
  stderr: longText,
  replay: longText,
});

const sample = v.object({ count: whole, first: listOf(line, raceLimits.sampledLines) });
const outcome = v.object({
  verdict,
  ending,
  complaint: line,
  lacks: sample,
  adds: sample,
  files: sample,
});

export const searchEventSchema: Schema<SearchEvent> = v.variant('type', [
  v.object({
    type: v.literal('plan'),
    totalPoints: whole,
    calls: listOf(line, raceLimits.sweptPoints),
  }),
  v.object({
    type: v.literal('points'),
    outcomes: listOf(outcome, raceLimits.sweptPoints),
    points: listOf(whole, raceLimits.sweptPoints),
  }),
  v.object({ type: v.literal('tried'), tried: whole, total: whole }),
  v.object({ type: v.literal('finding'), finding }),
]);

export const searchEndSchema: Schema<SearchEnd> = v.object({
  summary: line,
  unproved: listOf(line, MAX_FEW),
  stoppedBy: v.nullable(v.picklist(['signal', 'maxPoints', 'maxMilliseconds', 'output'])),
  findings: listOf(finding, MAX_FEW),
  threats: v.nullable(
    v.object(
      v.entriesFromList(
        threats,
        v.picklist(['found', 'survived', 'no-bearing', 'skipped', 'unfinished']),
      ),
    ),
  ),
  failures: v.nullable(v.object({ count: whole, error: line })),
});
