import { graphemeRuns } from '../generated/tables.ts';
import { State, stateCount, transitionTable } from '../segmentation/grapheme-rules.ts';
import { GraphemeClass } from '../unicode/classes.ts';
import { forEachRun } from '../unicode/tables.ts';
import type { KernelExports } from './kernels.ts';

// The traits that wasm/text/graphemes.ts works with. `rare` is all that it leaves to the
// state machine.
const isReturn = 1;
const lineFeed = 2;
const control = 4;
const attaches = 8;
const linker = 16;
const keepsLink = 32;
const consonant = 64;
const rare = 128;

/** Of each class, by its name. One that is not listed is `rare`. */
const classTraits: Partial<Record<keyof typeof GraphemeClass, number>> = {
  LV: 0,
  LVT: 0,
  CR: control | isReturn,
  LF: control | lineFeed,
  Control: control,
  SpacingMark: attaches,
  NonJoiner: attaches,
  Extend: attaches | keepsLink,
  ZWJ: attaches | keepsLink,
  ExtendLinker: attaches | linker,
  Consonant: consonant,
};

/** Of a character that would leave each state behind. */
const stateTraits: Partial<Record<keyof typeof State, number>> = {
  Other: 0,
  HangulV: 0,
  HangulT: 0,
  CR: control | isReturn,
  Control: control,
  Linked: linker,
};

/** Classes and states are numbered in the order in which they are listed. */
const byNumber = (all: object, traits: Partial<Record<string, number>>): number[] =>
  Object.keys(all).map((name) => traits[name] ?? rare);

/** Hands the kernels the same classes and rules that the plain path uses. */
export function writeGraphemeTables(exports: KernelExports): void {
  const from = (address: { value: number }): Uint8Array =>
    new Uint8Array(exports.memory.buffer, address.value);
  const classes = from(exports.classTable);
  const unitTraits = from(exports.unitTraits).subarray(0, 0x10000);
  const traits = byNumber(GraphemeClass, classTraits);
  forEachRun(graphemeRuns, (graphemeClass, start, end) => {
    classes.fill(graphemeClass * stateCount, start, end);
    unitTraits.fill(traits[graphemeClass], start, end);
  });
  unitTraits.fill(rare, 0xd800, 0xe000);
  from(exports.transitions).set(transitionTable());
  from(exports.stateTraits).set(byNumber(State, stateTraits));
}
