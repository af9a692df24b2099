import { decode } from './decode';
import { utf8Bytes } from './encode';
import { Layout } from './layout';
import {
  classCount,
  classTable,
  output,
  pairBreaks,
  pairStates,
  pin,
  pinBytes,
  stateCount,
  transitions,
  units,
} from './memory';
import { loadCodePoint, utf16Bytes } from './surrogates';

// Both kernels take a validated chunk and the state at its start. They return the count of
// graphemes that start in the chunk, times 16, plus the state at its end.

/** Each step waits for the one before, so tables that take two classes at once halve the wait. */
export function buildPairs(): void {
  for (let first = 0; first < classCount * stateCount; first += stateCount) {
    for (let second = 0; second < classCount * stateCount; second += stateCount) {
      for (let state = 0; state < stateCount; state++) {
        const halfway = <i32>load<u8>(first + state, transitions);
        const last = <i32>load<u8>(second + (halfway >> 1), transitions);
        const index = first * classCount + second + state;
        store<u8>(index, last >> 1, pairStates);
        store<u8>(index, (halfway & 1) + (last & 1), pairBreaks);
      }
    }
  }
}

export function countGraphemes(layout: Layout, length: i32, state: i32): i32 {
  const size = decode(layout, length);
  const aboveAscii = inline.always(pin(i16x8.splat(<i16>0xff80)));
  const carriageReturn = inline.always(pinBytes(0x0d));
  const surrogateBlock = inline.always(pinBytes(0xd800 >> 11));
  let count = 0;
  let offset = 0;
  while (offset < size) {
    const front = v128.load(offset, units);
    const back = v128.load(offset, units + 16);
    if (offset + 32 <= size) {
      const returns = i8x16.eq(i8x16.narrow_i16x8_u(front, back), carriageReturn);
      if (!v128.any_true(v128.or(v128.and(v128.or(front, back), aboveAscii), returns))) {
        // In ASCII without CR, only the first can join what is before, and the last sets the state.
        const ends = <i32>(
          load<u8>(inline.always(classOf(load<u16>(offset, units))) + state, transitions)
        );
        count += 15 + (ends & 1);
        state = load<u8>(inline.always(classOf(load<u16>(offset, units + 30))), transitions) >> 1;
        offset += 32;
        continue;
      }
    }
    const stop = min(offset + 32, size);
    const blocks = i8x16.narrow_i16x8_u(i16x8.shr_u(front, 11), i16x8.shr_u(back, 11));
    if (!v128.any_true(i8x16.eq(blocks, surrogateBlock))) {
      for (; offset + 8 <= stop; offset += 8) {
        const first = inline.always(pairAt(offset)) + state;
        const secondPair = inline.always(pairAt(offset + 4));
        const second = secondPair + <i32>load<u8>(first, pairStates);
        count += <i32>load<u8>(first, pairBreaks) + <i32>load<u8>(second, pairBreaks);
        // Two characters nearly always settle the state by themselves. Going on from that guess,
        // and only branching on the truth, lets the processor start the next four without waiting.
        state = load<u8>(secondPair, pairStates);
        if (state !== load<u8>(second, pairStates)) {
          state = load<u8>(second, pairStates);
          offset += 8;
          break;
        }
      }
    }
    while (offset < stop) {
      const codePoint = inline.always(loadCodePoint(units + offset));
      const transition = inline.always(step(state, codePoint));
      count += transition & 1;
      state = transition >> 1;
      offset += inline.always(utf16Bytes(codePoint));
    }
  }
  return (count << 4) | state;
}

/** Also writes the byte offset of each start to `output`, in 16 bits. */
export function findGraphemes(layout: Layout, length: i32, state: i32): i32 {
  const size = decode(layout, length);
  let count = 0;
  let position = 0;
  for (let offset = 0; offset < size;) {
    const codePoint = inline.always(loadCodePoint(units + offset));
    const transition = inline.always(step(state, codePoint));
    // Always written and only sometimes kept, since a branch here could not be predicted.
    store<u16>(2 * count, position, output);
    count += transition & 1;
    state = transition >> 1;
    offset += inline.always(utf16Bytes(codePoint));
    position += inline.always(bytesIn(layout, codePoint));
  }
  return (count << 4) | state;
}

function bytesIn(layout: Layout, codePoint: i32): i32 {
  if (layout === Layout.Utf8) return inline.always(utf8Bytes(codePoint));
  if (layout === Layout.SingleByte) return 1;
  return layout >= Layout.Utf32le ? 4 : inline.always(utf16Bytes(codePoint));
}

function step(state: i32, codePoint: i32): i32 {
  return load<u8>(inline.always(classOf(codePoint)) + state, transitions);
}

function classOf(codePoint: i32): i32 {
  return load<u8>(codePoint, classTable);
}

function pairAt(offset: i32): i32 {
  const first = inline.always(classOf(load<u16>(offset, units)));
  return first * classCount + inline.always(classOf(load<u16>(offset, units + 2)));
}
