import { codePointOf, lengthOf } from '../codecs/codec.ts';
import type { Source } from '../core/source.ts';

/** Orders by code point, which is the same in every encoding. Returns -1, 0 or 1. */
export function compare(left: Source, right: Source): number {
  let leftOffset = left.codec === right.codec ? sharedPrefix(left, right) : 0;
  let rightOffset = leftOffset;
  while (leftOffset < left.bytes.length && rightOffset < right.bytes.length) {
    const leftSequence = left.read(leftOffset);
    const rightSequence = right.read(rightOffset);
    const difference = codePointOf(leftSequence) - codePointOf(rightSequence);
    if (difference !== 0) return Math.sign(difference);
    leftOffset += lengthOf(leftSequence);
    rightOffset += lengthOf(rightSequence);
  }
  return Number(leftOffset < left.bytes.length) - Number(rightOffset < right.bytes.length);
}

/** FNV-1a over code points, with a last mix so that the low bits depend on the high ones. */
export function hash(source: Source): number {
  let state = 0x811c9dc5;
  for (let offset = 0; offset < source.bytes.length;) {
    const sequence = source.read(offset);
    state = Math.imul(state ^ codePointOf(sequence), 0x01000193);
    offset += lengthOf(sequence);
  }
  return (state ^ (state >>> 16)) >>> 0;
}

export function startsWith(source: Source, prefix: Source): boolean {
  let offset = 0;
  for (let wanted = 0; wanted < prefix.bytes.length; wanted = prefix.after(wanted)) {
    if (offset === source.bytes.length) return false;
    if (codePointOf(source.read(offset)) !== codePointOf(prefix.read(wanted))) return false;
    offset = source.after(offset);
  }
  return true;
}

export function endsWith(source: Source, suffix: Source): boolean {
  for (let offset = source.bytes.length, wanted = suffix.bytes.length; wanted > 0;) {
    if (offset === 0) return false;
    offset = source.before(offset);
    wanted = suffix.before(wanted);
    if (codePointOf(source.read(offset)) !== codePointOf(suffix.read(wanted))) return false;
  }
  return true;
}

/** A boundary of both texts, before which they read the same. */
function sharedPrefix(left: Source, right: Source): number {
  const limit = Math.min(left.bytes.length, right.bytes.length);
  let same = 0;
  while (same < limit && left.bytes[same] === right.bytes[same]) same++;
  // How a sequence reads can depend on the one after it, so step well back from the difference.
  return left.floor(Math.max(0, same - 2 * left.codec.maxBytes));
}
