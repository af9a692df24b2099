import { utf8, type TextView } from '../../text/index.ts';
import { codePage } from '../encodings/code-page.ts';
import { memoized } from '../memoized.ts';
import { costsOf, least } from '../model/surprise.ts';
import { weights } from '../weights.ts';
import { stepOf, type Step } from './history.ts';
import { findKnownLayer, findLayer, type Layer } from './layer.ts';
import { misreadings, type Misreading } from './misreadings.ts';
import { lookOf } from './rules.ts';
import { LONG_TEXT_LENGTH, screener } from './screen.ts';
import { withRuns, type Run } from './undo.ts';

/** A garbled stretch of a string, and what it was. Other entries use `Change` for times and files. */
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
/** So many runs are searched for one that looks garbled, before a known misreading is undone unjudged. */
const MAX_RUNS_SEARCHED = 16;
/** How far to each side the neighbours of a lost character are read. */
const FILL_REACH = 8;

/** A run's text, with each lost character filled in if its neighbours leave no doubt. */
function fillIn(text: string, run: Run): string {
  if (run.isCut || !run.sequences.some(({ options }) => options)) return run.text;
  const [wordBefore] = /[a-z]*$/i.exec(text.substring(run.start - FILL_REACH, run.start))!;
  const [wordAfter] = /^[a-z]*/i.exec(text.slice(run.end, run.end + FILL_REACH))!;
  const word = wordBefore + run.text + wordAfter;
  let [filled, index] = ['', wordBefore.length];
  for (const { text: character, options = [] } of run.sequences) {
    const before = word.substring(index - FILL_REACH, index);
    index += character.length;
    const after = word.slice(index, index + FILL_REACH);
    const [best, second] = options
      .map((option) => ({ option, bits: least(costsOf(before + option + after)) }))
      .sort((a, b) => a.bits - b.bits);
    const isClear = best && (!second || second.bits - best.bits >= weights.margin.fill);
    filled += isClear ? best.option : character;
  }
  return filled + run.text.slice(index - wordBefore.length);
}

/** A text after one misreading was undone, and its changes. */
type Undone = Pick<Mended, 'text' | 'changes'>;

function undo(text: string, { misreading, runs }: Layer): Undone {
  const steps = [stepOf(text, misreading, runs)];
  const changes = runs.map((run) => ({
    start: run.start,
    end: run.end,
    text: fillIn(text, run),
    steps,
  }));
  return { text: withRuns(text, changes), changes };
}

function utf8Behind(text: string, misreading: Misreading): TextView | undefined {
  const bytes = misreading.isOfUtf8 ? codePage(misreading.readAs).bytesOf(text) : undefined;
  return bytes && utf8.isValid(bytes) ? utf8.view(bytes) : undefined;
}

/** Undoes a known misreading of UTF-8 that accounts for every character, which leaves nothing to judge. */
function undoWhole(garbled: string, misreading: Misreading): Undone | undefined {
  const view = utf8Behind(garbled, misreading);
  if (!view) return undefined;
  const [bytes, text] = [view.bytes, `${view}`];
  if (text.length === garbled.length) return undefined;
  const steps = [stepOf(garbled, misreading)];
  const changes: Change[] = [];
  for (let at = 0, index = 0; at < bytes.length; at++, index++) {
    if (bytes[at] < 0x80) continue;
    const start = at;
    const first = index;
    for (; at < bytes.length && bytes[at] >= 0x80; at++)
      if (bytes[at] >= 0xc0) index += bytes[at] >= 0xf0 ? 2 : 1;
    changes.push({ start, end: at, text: text.slice(first, index), steps });
  }
  const looksGarbled = (run: Change): boolean => lookOf('utf8', garbled, run) === 'garbled';
  return changes.slice(0, MAX_RUNS_SEARCHED).some(looksGarbled) ? { text, changes } : undefined;
}

/** What was undone so far, and what was then undone in its result, as changes to the original. */
function peel({ text: result, changes: earlier }: Undone, later: Undone): Undone {
  if (earlier.length === 0) return later;
  const runs = later.changes;
  const [step] = runs[0].steps;
  const changes: Change[] = [];
  const withStep = memoized((steps: readonly Step[]) => [step, ...steps]);
  const none: Step[] = [];
  /** How far an index in the result is ahead of the same place in the original. */
  let shift = 0;
  for (let [change, run] = [0, 0]; change < earlier.length || run < runs.length;) {
    const nextChange = (earlier[change]?.start ?? Infinity) + shift;
    const start = Math.min(nextChange, runs[run]?.start ?? Infinity);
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
    if (run > firstRun) steps = withStep(steps);
    const text = withRuns(result, runs.slice(firstRun, run), start, end);
    changes.push({ start: originalStart, end: end - shift, text, steps });
  }
  return { text: later.text, changes };
}

/** What is sure in one block, and for a toss-up each account that would take its place. */
type BlockRepair = Undone & { readonly choices: readonly Undone[] };

/** Repairs the blocks of one text in turn. What is proven in one takes less proof in the next. */
export function blockRepairer(): (block: string) => BlockRepair {
  const proven = new Set<Misreading>();
  const screen = screener();
  /** By depth, what the judge found in the last block. */
  const lastFound: (Misreading | undefined)[] = [];
  /** The characters that the judge has seen each misreading undone in. */
  const judgedUnder = memoized<Misreading, Set<string>>(() => new Set());

  function undoLayer(text: string, depth: number): { accounts: Undone[]; isSure: boolean } {
    const past = { proven, isMended: depth > 0 };
    const [isLong, last] = [text.length > LONG_TEXT_LENGTH, lastFound[depth]];
    for (const misreading of isLong ? proven : []) {
      const whole = undoWhole(text, misreading);
      if (whole) return { accounts: [whole], isSure: true };
    }
    const known = isLong && last?.isOfUtf8 && findKnownLayer(text, last, judgedUnder(last));
    if (known) return { accounts: [undo(text, known)], isSure: true };
    let hints: Misreading[] = [];
    if (isLong && !last) {
      const lead = screen(text, (excerpt) => findLayer(excerpt, past));
      if (!lead) return { accounts: [], isSure: false };
      hints = lead.layers.map(({ misreading }) => misreading);
      // The excerpt settles it, unless a rival reads the rest of the block another way.
      const readings = misreadings.flatMap((some) => utf8Behind(text, some)?.toString() ?? []);
      const whole = lead.isSure && new Set(readings).size === 1 && undoWhole(text, hints[0]);
      if (whole) proven.add(hints[0]);
      if (whole) return { accounts: [whole], isSure: true };
    }
    const { layers = [], isSure = false } = findLayer(text, past, hints) ?? {};
    lastFound[depth] = isSure ? layers[0].misreading : undefined;
    if (isSure) proven.add(layers[0].misreading);
    for (const { start, end } of isSure && isLong ? layers[0].runs : [])
      for (const each of text.slice(start, end)) judgedUnder(layers[0].misreading).add(each);
    return { accounts: layers.map((layer) => undo(text, layer)), isSure };
  }

  return (block) => {
    let undone: Undone = { text: block, changes: [] };
    for (let depth = 0; depth < MAX_LAYERS; depth++) {
      const { accounts, isSure } = undoLayer(undone.text, depth);
      const choices = accounts.map((account) => peel(undone, account));
      if (!isSure) return { ...undone, choices };
      [undone] = choices;
    }
    return { ...undone, choices: [] };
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
  const blocks: BlockRepair[] = [];
  for (let start = 0; start < text.length;) {
    // A block ends after a line if it can, or else after a word.
    const longest = text.slice(start, start + 2 * BLOCK_LENGTH);
    const ends = ['\n', ' ', ','].map((mark) => longest.indexOf(mark, BLOCK_LENGTH) + 1);
    const block = longest.slice(0, ends.find(Boolean));
    const repair = repairBlock(block);
    // They are moved in place, as a long text has too many to copy.
    for (const { changes } of [repair, ...repair.choices]) {
      for (const change of changes as readonly { start: number; end: number }[]) {
        change.start += start;
        change.end += start;
      }
    }
    blocks.push(repair);
    start += block.length;
  }
  const account = (choice = -1): Mended => {
    const changes: Change[] = [];
    let [mended, steps, lost]: [string, readonly Step[], number] = ['', [], 0];
    for (const repair of blocks) {
      const undone = repair.choices[choice] ?? repair;
      const hasHoles = undone.text.includes('\ufffd');
      mended += undone.text;
      for (const change of undone.changes) {
        changes.push(change);
        if (hasHoles) lost += change.text.split('\ufffd').length - 1;
        if (change.steps.length > steps.length) steps = change.steps;
      }
    }
    return { text: mended, steps, changes, lost };
  };
  const length = blocks.reduce((most, { choices }) => Math.max(most, choices.length), 0);
  return { ...account(), choices: Array.from({ length }, (_, choice) => account(choice)) };
}
