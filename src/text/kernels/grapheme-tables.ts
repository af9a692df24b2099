import { graphemeRuns } from '../generated/tables.ts';
import { State, stateCount, transitionTable } from '../segmentation/grapheme-rules.ts';
import { GraphemeClass } from '../unicode/classes.ts';
import { forEachRun } from '../unicode/tables.ts';
import type { KernelExports } from './instance.ts';

// The traits that wasm/text/count-graphemes.ts works with. `rare` is all that it leaves to the
// state machine.
const isReturn = 1;
const lineFeed = 2;
const control = 4;
const attaches = 8;
const linker = 16;
const keepsLink = 32;
const consonant = 64;
const rare = 128;

/** Hands the kernels the same classes and rules that the plain path uses. */
export function writeGraphemeTables(exports: KernelExports): void {
  const from = (address: { value: number }): Uint8Array =>
    new Uint8Array(exports.memory.buffer, address.value);
  const classes = from(exports.classTable);
  const unitTraits = from(exports.unitTraits).subarray(0, 0x10000);
  forEachRun(graphemeRuns, (graphemeClass, start, end) => {
    classes.fill(graphemeClass * stateCount, start, end);
    unitTraits.fill(traitsOfClass(graphemeClass), start, end);
  });
  unitTraits.fill(rare, 0xd800, 0xe000);
  from(exports.transitions).set(transitionTable());
  from(exports.stateTraits).set(
    Array.from({ length: stateCount }, (_, state) => traitsOfState(state)),
  );
}

function traitsOfClass(graphemeClass: number): number {
  switch (graphemeClass) {
    case GraphemeClass.LV:
    case GraphemeClass.LVT:
      return 0;
    case GraphemeClass.CR:
      return control | isReturn;
    case GraphemeClass.LF:
      return control | lineFeed;
    case GraphemeClass.Control:
      return control;
    case GraphemeClass.SpacingMark:
    case GraphemeClass.NonJoiner:
      return attaches;
    case GraphemeClass.Extend:
    case GraphemeClass.ZWJ:
      return attaches | keepsLink;
    case GraphemeClass.ExtendLinker:
      return attaches | linker;
    case GraphemeClass.Consonant:
      return consonant;
    default:
      return rare;
  }
}

/** The traits of a character that would leave this state behind. */
function traitsOfState(state: number): number {
  switch (state) {
    case State.Other:
    case State.HangulV:
    case State.HangulT:
      return 0;
    case State.CR:
      return control | isReturn;
    case State.Control:
      return control;
    case State.Linked:
      return linker;
    default:
      return rare;
  }
}
