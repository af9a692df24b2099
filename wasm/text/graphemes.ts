import { decode } from './decode';
import { utf8Bytes } from './encode';
import { Layout } from './layout';
import {
  classTable,
  output,
  pin,
  pinBytes,
  stateTraits,
  transitions,
  units,
  unitTraits,
} from './memory';
import { loadCodePoint, utf16Bytes } from './surrogates';

/**
 * Writes the byte offset of each grapheme that starts in a validated chunk to `output`, in 16 bits.
 * Returns their count, times 16, plus the last state.
 */
export function findGraphemes(layout: Layout, length: i32, state: i32): i32 {
  const size = decode(layout, length);
  let count = 0;
  let position = 0;
  const aboveAscii = inline.always(pin(i16x8.splat(<i16>0xff80)));
  const carriageReturn = inline.always(pin(i16x8.splat(0x0d)));
  const steps = inline.always(pin(i16x8(0, 1, 2, 3, 4, 5, 6, 7)));
  let isAfterAscii = false;
  for (let offset = 0; offset < size;) {
    if (isAfterAscii && offset + 16 <= size) {
      // In a run of ASCII without CR, each byte of UTF-8 starts a grapheme.
      const lanes = v128.load(offset, units);
      if (!v128.any_true(v128.or(v128.and(lanes, aboveAscii), i16x8.eq(lanes, carriageReturn)))) {
        v128.store(2 * count, i16x8.add(i16x8.splat(<i16>position), steps), output);
        state = inline.always(step(state, load<u16>(offset, units + 14))) >> 1;
        count += 8;
        position += 8;
        offset += 16;
        continue;
      }
    }
    const codePoint = inline.always(loadCodePoint(units + offset));
    const transition = inline.always(step(state, codePoint));
    // Always written and only sometimes kept, since a branch here could not be predicted.
    store<u16>(2 * count, position, output);
    count += transition & 1;
    state = transition >> 1;
    offset += inline.always(utf16Bytes(codePoint));
    position += inline.always(bytesIn(layout, codePoint));
    isAfterAscii = layout === Layout.Utf8 && <u32>(codePoint - 0x21) < 0x5f;
  }
  return (count << 4) | state;
}

function bytesIn(layout: Layout, codePoint: i32): i32 {
  if (layout === Layout.Utf8) return inline.always(utf8Bytes(codePoint));
  if (layout === Layout.SingleByte) return 1;
  return layout >= Layout.Utf32le ? 4 : inline.always(utf16Bytes(codePoint));
}

/** Twice the next state, plus 1 if a grapheme starts here. */
function step(state: i32, codePoint: i32): i32 {
  return load<u8>(<i32>load<u8>(codePoint, classTable) + state, transitions);
}

// Most text needs only a few of the rules, and those can be applied to 16 units at once, as bit
// masks. A block with anything else in it goes through the state machine.

/** The bit of each trait, as in src/text/kernels/grapheme-tables.ts. */
const enum Trait {
  Return,
  LineFeed,
  Control,
  Attaches,
  Linker,
  KeepsLink,
  Consonant,
  Rare,
}

/** As in src/text/segmentation/grapheme-rules.ts. */
const linkedState = 8;

/** Returns the count of graphemes that start in a validated chunk, times 16, plus the last state. */
export function countGraphemes(layout: i32, length: i32, state: i32): i32 {
  const size = decode(layout, length);
  const aboveAscii = inline.always(pin(i16x8.splat(<i16>0xff80)));
  const carriageReturn = inline.always(pinBytes(0x0d));
  let count = 0;
  for (let offset = 0; offset < size;) {
    const stop = min(offset + 32, size);
    const width = (stop - offset) >> 1;
    const last = <i32>load<u16>(stop, units - 2);

    const front = v128.load(offset, units);
    const back = v128.load(offset, units + 16);
    const returns = i8x16.eq(i8x16.narrow_i16x8_u(front, back), carriageReturn);
    if (!v128.any_true(v128.or(v128.and(v128.or(front, back), aboveAscii), returns))) {
      // In ASCII without CR, only the first can join what is before, and the last sets the state.
      count += width - 1 + (inline.always(step(state, load<u16>(offset, units))) & 1);
      state = inline.always(step(0, last)) >> 1;
      offset = stop;
      continue;
    }

    const inBlock = (1 << width) - 1;
    const traits = inline.always(gatherTraits(offset));
    const before = <i32>load<u8>(state, stateTraits);
    if (((inline.always(having(traits, Trait.Rare)) & inBlock) | (before >> Trait.Rare)) === 0) {
      const linked = inline.always(linkedIn(traits, before));
      count += popcnt(~inline.always(joinsIn(traits, before, linked)) & inBlock);
      state = inline.always(step(((linked >> (width - 1)) & 1) * linkedState, last)) >> 1;
      offset = stop;
      continue;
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

/** GB3; GB9 and GB9a, unless GB4 comes first; and GB9c. */
function joinsIn(traits: v128, before: i32, linked: i32): i32 {
  const afterReturn = inline.always(following(traits, before, Trait.Return));
  const afterControl = inline.always(following(traits, before, Trait.Control));
  return (
    (inline.always(having(traits, Trait.LineFeed)) & afterReturn) |
    (inline.always(having(traits, Trait.Attaches)) & ~afterControl) |
    (inline.always(having(traits, Trait.Consonant)) & linked)
  );
}

/** The units after `Linker Extend*`. A link travels as a carry does, so one addition finds them all. */
function linkedIn(traits: v128, before: i32): i32 {
  const starts = inline.always(having(traits, Trait.Linker));
  const passes = inline.always(having(traits, Trait.KeepsLink)) | starts;
  return (passes + starts + ((before >> Trait.Linker) & 1)) ^ passes ^ starts;
}

/** One bit for each unit with a trait. */
function having(traits: v128, trait: Trait): i32 {
  return i8x16.bitmask(i16x8.shl(traits, 7 - trait));
}

/** One bit for each unit that comes just after one with a trait. */
function following(traits: v128, before: i32, trait: Trait): i32 {
  return (inline.always(having(traits, trait)) << 1) | ((before >> trait) & 1);
}

/** In two halves, which the processor can fill side by side. */
function gatherTraits(offset: i32): v128 {
  return i64x2.shuffle(
    inline.always(gatherEight(offset)),
    inline.always(gatherEight(offset + 16)),
    0,
    2,
  );
}

/** A lane's number must be a constant, so this cannot be a loop. */
function gatherEight(offset: i32): v128 {
  let traits = v128.load32_zero(load<u16>(offset, units), unitTraits);
  traits = v128.load8_lane(load<u16>(offset, units + 2), traits, 1, unitTraits);
  traits = v128.load8_lane(load<u16>(offset, units + 4), traits, 2, unitTraits);
  traits = v128.load8_lane(load<u16>(offset, units + 6), traits, 3, unitTraits);
  traits = v128.load8_lane(load<u16>(offset, units + 8), traits, 4, unitTraits);
  traits = v128.load8_lane(load<u16>(offset, units + 10), traits, 5, unitTraits);
  traits = v128.load8_lane(load<u16>(offset, units + 12), traits, 6, unitTraits);
  traits = v128.load8_lane(load<u16>(offset, units + 14), traits, 7, unitTraits);
  return traits;
}
