import { costsOf, least } from '../model/surprise.ts';
import { stepOf, type Step } from './history.ts';
import { findLayer, type Layer } from './layer.ts';
import type { Misreading } from './misreadings.ts';
import { withRuns } from './segments.ts';
import type { Run } from './undo.ts';

/** A garbled stretch of a string, and what it was. */
export interface Change {
  /** Its place in the string that was given, in UTF-16 units. */
  readonly start: number;
  /** The index after it. */
  readonly end: number;
  /** What takes its place. */
  readonly text: string;
  /** What happened to it, the earliest first. */
  readonly steps: readonly Step[];
}

/** One account of a string. */
export interface Mended {
  /** The string, mended. */
  readonly text: string;
  /** What happened to it, the earliest first. If its parts differ, it is the longest history. */
  readonly steps: readonly Step[];
  /** Each stretch that differs, in order. */
  readonly changes: readonly Change[];
  /** How many characters are beyond repair. Each is U+FFFD in `text`. */
  readonly lost: number;
}

/** What `repairMojibake` made of a string. With no `steps`, `text` is the string as it was. */
export interface Repair extends Mended {
  /** Where it is a toss-up: the further accounts that fit, none of which was applied. */
  readonly choices: readonly Mended[];
}

const MAX_LAYERS = 6;
/** A long string is judged in blocks of about this length, which keeps time and memory linear. */
const BLOCK_LENGTH = 16_384;
/** A lost byte is filled in only where one character beats all the others by this much. */
const FILL_MARGIN_BITS = 7;
const FILL_CONTEXT_LENGTH = 8;

/** A run's text, with each lost character filled in if its neighbours leave no doubt. */
function fillIn(text: string, run: Run): string {
  if (!run.sequences.some(({ options }) => options)) return run.text;
  const [wordBefore] = /[a-z]*$/i.exec(
    text.slice(Math.max(0, run.start - FILL_CONTEXT_LENGTH), run.start),
  )!;
  const [wordAfter] = /^[a-z]*/i.exec(text.slice(run.end, run.end + FILL_CONTEXT_LENGTH))!;
  let [filled, index] = ['', 0];
  for (const { text: character, options = [] } of run.sequences) {
    const before = (
      wordBefore + run.text.slice(Math.max(0, index - FILL_CONTEXT_LENGTH), index)
    ).slice(-FILL_CONTEXT_LENGTH);
    index += character.length;
    const after = (run.text.slice(index, index + FILL_CONTEXT_LENGTH) + wordAfter).slice(
      0,
      FILL_CONTEXT_LENGTH,
    );
    const [best, second] = options
      .map((option) => ({ option, bits: least(costsOf(before + option + after)) }))
      .sort((a, b) => a.bits - b.bits);
    const isClear = best && (!second || second.bits - best.bits >= FILL_MARGIN_BITS);
    filled += isClear ? best.option : character;
  }
  return filled + run.text.slice(index);
}

/** The changes so far, and a layer found in their result, as changes to the original. */
function peel(earlier: readonly Change[], result: string, layer: Layer): Change[] {
  const step = stepOf(result, layer);
  const runs = layer.runs.map((run) => ({ ...run, text: fillIn(result, run) }));
  const changes: Change[] = [];
  const histories = new Map<readonly Step[], Step[]>();
  const none: Step[] = [];
  /** How far an index in the result is ahead of the same place in the original. */
  let shift = 0;
  for (let [change, run] = [0, 0]; change < earlier.length || run < runs.length;) {
    const start = Math.min(
      (earlier[change]?.start ?? Infinity) + shift,
      runs[run]?.start ?? Infinity,
    );
    const [originalStart, firstRun] = [start - shift, run];
    let [end, steps]: [number, readonly Step[]] = [start + 1, none];
    for (;;) {
      if (earlier[change]?.start + shift < end) {
        const taken = earlier[change++];
        shift += taken.text.length - (taken.end - taken.start);
        end = Math.max(end, taken.end + shift);
        if (taken.steps.length > steps.length) steps = taken.steps;
      } else if (runs[run]?.start < end) end = Math.max(end, runs[run++].end);
      else break;
    }
    if (!histories.has(steps)) histories.set(steps, [step, ...steps]);
    const text = withRuns(result, start, end, runs.slice(firstRun, run));
    changes.push({
      start: originalStart,
      end: end - shift,
      text,
      steps: run > firstRun ? histories.get(steps)! : steps,
    });
  }
  return changes;
}

/** What is sure in one block, and for a toss-up each set of changes that would take its place. */
export interface BlockRepair {
  readonly changes: readonly Change[];
  readonly choices: readonly (readonly Change[])[];
}

/** Repairs the blocks of one text in turn. What is proven in one takes less proof in the next. */
export function blockRepairer(): (block: string) => BlockRepair {
  const proven = new Set<Misreading>();
  return (block) => {
    let [changes, result]: [Change[], string] = [[], block];
    for (let depth = 0; depth < MAX_LAYERS; depth++) {
      const { layers, isSure } = findLayer(result, { proven, isMended: depth > 0 });
      const accounts = layers.map((layer) => peel(changes, result, layer));
      if (!isSure) return { changes, choices: accounts };
      proven.add(layers[0].misreading);
      [changes] = accounts;
      result = withRuns(block, 0, block.length, changes);
    }
    return { changes, choices: [] };
  };
}

/** Each block ends after a line if it can, or else after a word. */
function* blocksOf(text: string): Generator<{ start: number; block: string }> {
  for (let start = 0; start < text.length;) {
    const longest = text.slice(start, start + 2 * BLOCK_LENGTH);
    const ends = ['\n', ' ', ','].map((mark) => longest.indexOf(mark, BLOCK_LENGTH) + 1);
    const block = longest.slice(0, ends.find(Boolean));
    yield { start, block };
    start += block.length;
  }
}

export function countLost(changes: readonly Change[]): number {
  return changes.reduce((count, { text }) => count + text.split('\ufffd').length - 1, 0);
}

function accountOf(text: string, changes: readonly Change[]): Mended {
  const steps = changes.reduce<readonly Step[]>(
    (longest, change) => (change.steps.length > longest.length ? change.steps : longest),
    [],
  );
  return {
    text: withRuns(text, 0, text.length, changes),
    steps,
    changes,
    lost: countLost(changes),
  };
}

/**
 * Mends text that was written in one encoding and read in another, perhaps more than once. Good
 * words stay as they are, even on the same line.
 *
 * @example
 * ```ts
 * import { repairMojibake } from 'stdlab/inspect';
 *
 * const { text, steps } = repairMojibake('A IRMÃ DELA foi ao cafÃ©');
 * console.log(text); // A IRMÃ DELA foi ao café
 * console.log(steps[0].writtenAs); // UTF-8
 * console.log(repairMojibake('Гібрид').steps.length); // 0
 * ```
 */
export function repairMojibake(text: string): Repair {
  if (typeof text !== 'string')
    throw new TypeError('repairMojibake takes a string. Decode bytes first.');
  const repairBlock = blockRepairer();
  const blocks = Array.from(blocksOf(text), ({ start, block }) => ({
    start,
    ...repairBlock(block),
  }));
  const account = (choice?: number): Mended => {
    const changes = blocks.flatMap(({ start, changes, choices }) =>
      (choices[choice ?? -1] ?? changes).map((change) => ({
        ...change,
        start: start + change.start,
        end: start + change.end,
      })),
    );
    return accountOf(text, changes);
  };
  const choiceCount = blocks.reduce((count, { choices }) => Math.max(count, choices.length), 0);
  return {
    ...account(),
    choices: Array.from({ length: choiceCount }, (_, choice) => account(choice)),
  };
}
