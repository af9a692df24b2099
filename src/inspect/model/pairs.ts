import { derived } from '../weights.ts';
import { EDGE } from './format.ts';
import { shapeBits, traitsOf } from './shape.ts';
import { spellerFor } from './spelling.ts';

// A rough model, a hundred times as fast as the full one, for finding what is worth its time. It prices a
// UTF-16 unit by the one before it, in whichever language suits the two best.

const SLOT_BITS = 18;
const [SPACE, FIRST_SYLLABLE, SOME_EMOJI] = [0x20, 0x3400, 0x263a];

const syllableBits = (symbol: string, writing: string): number =>
  Math.round(spellerFor(writing).leastBits('', symbol));

function measure(lastUnit: number, nextUnit: number): number {
  const [last, next] = [traitsOf(lastUnit), traitsOf(nextUnit)];
  const shape = shapeBits(traitsOf(SPACE), last, next);
  const writing = next.writing ?? last.writing ?? 'Latin';
  if (next.isUnspaced) return shape + syllableBits(next.symbol, writing);
  if (!next.isLetter && (!last.isLetter || last.isUnspaced)) return shape;
  const before = (last.writing ?? writing) === writing ? last.symbol : EDGE;
  return shape + spellerFor(writing).leastBits(before, next.symbol);
}

/** Gives the function that prices a unit after another. */
export const pairPricer = derived(() => {
  /** Syllables are too many to pair up, so one stands in for all that are as common. */
  const standIns = new Uint16Array(0x10000);
  const syllableByBits: number[] = [];
  const [pairs, bits] = [new Int32Array(2 ** SLOT_BITS), new Float32Array(2 ** SLOT_BITS)];
  function standIn(unit: number): number {
    if (unit >= 0xd800 && unit < 0xe000) return SOME_EMOJI;
    const { isUnspaced, symbol, writing } = traitsOf(unit);
    return isUnspaced ? (syllableByBits[syllableBits(symbol, writing!)] ??= unit) : unit;
  }
  return (last: number, next: number): number => {
    if (last >= FIRST_SYLLABLE) last = standIns[last] ||= standIn(last);
    if (next >= FIRST_SYLLABLE) next = standIns[next] ||= standIn(next);
    const pair = (last << 16) | next;
    const slot = Math.imul(pair, 0x9e3779b1) >>> (32 - SLOT_BITS);
    if (pairs[slot] !== pair) {
      bits[slot] = measure(last, next);
      pairs[slot] = pair;
    }
    return bits[slot];
  };
});
