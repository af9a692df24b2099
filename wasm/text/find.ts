import { input, output } from './memory';

/**
 * Writes to `output`, in 16 bits, each offset below `length` where four bytes of a needle are in
 * place, and returns their count. Each byte of `values` must be at the distance in the same byte of
 * `distances`.
 */
export function findCandidates(length: i32, values: u32, distances: u32): i32 {
  const first = i8x16.splat(<i8>values);
  const second = i8x16.splat(<i8>(values >> 8));
  const third = i8x16.splat(<i8>(values >> 16));
  const fourth = i8x16.splat(<i8>(values >> 24));
  let count = 0;
  for (let offset = 0; offset < length; offset += 16) {
    const front = v128.and(
      i8x16.eq(v128.load(offset + (distances & 0xff), input), first),
      i8x16.eq(v128.load(offset + ((distances >> 8) & 0xff), input), second),
    );
    const back = v128.and(
      i8x16.eq(v128.load(offset + ((distances >> 16) & 0xff), input), third),
      i8x16.eq(v128.load(offset + (distances >> 24), input), fourth),
    );
    for (let mask = i8x16.bitmask(v128.and(front, back)); mask; mask &= mask - 1) {
      const found = offset + ctz(mask);
      if (found < length) store<u16>(2 * count++, found, output);
    }
  }
  return count;
}
