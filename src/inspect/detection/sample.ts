import { SAMPLE_BYTES } from './settle.ts';

/** A byte below this is a character of its own in every legacy encoding. */
const FIRST_TRAIL_BYTE = 0x30;
const CONTEXT_BYTES = 24;
const MAX_EXCERPT_BYTES = 160;
/** Each byte value gets an excerpt of its own for this many of its first sightings. */
const MAX_SIGHTINGS = 2;
const EVEN_EXCERPTS = 24;

/**
 * Excerpts from all through a file in a legacy encoding: wherever a byte value first comes, since
 * one late `ő` may be all that tells two encodings apart, and at even steps.
 */
export function excerptsOf(bytes: Uint8Array): Uint8Array[] {
  if (bytes.length <= SAMPLE_BYTES) return [bytes];
  const excerpts: Uint8Array[] = [];
  const sightings = new Uint8Array(256);
  let [covered, nextEven] = [0, 0];
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte < 0x80 || (sightings[byte] >= MAX_SIGHTINGS && at < nextEven)) continue;
    sightings[byte] = Math.min(MAX_SIGHTINGS, sightings[byte] + 1);
    if (at < covered) continue;
    nextEven = at + bytes.length / EVEN_EXCERPTS;
    const start = boundaryNear(bytes, Math.max(covered, at - CONTEXT_BYTES), -1);
    if (start === undefined) continue;
    covered = boundaryNear(bytes, at + CONTEXT_BYTES, 1) ?? at + MAX_EXCERPT_BYTES;
    excerpts.push(bytes.subarray(start, covered));
  }
  return excerpts.length > 0 ? excerpts : [bytes.subarray(0, SAMPLE_BYTES)];
}

function boundaryNear(bytes: Uint8Array, from: number, step: 1 | -1): number | undefined {
  for (let at = from; Math.abs(at - from) < MAX_EXCERPT_BYTES; at += step) {
    if (at <= 0 || at >= bytes.length || bytes[at - 1] < FIRST_TRAIL_BYTE) return at;
  }
  return undefined;
}
