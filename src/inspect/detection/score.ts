import { utf8 } from '../../text/index.ts';
import { decode } from '../encodings/catalogue.ts';
import { memoized } from '../memoized.ts';
import { pairPricer } from '../model/pairs.ts';
import { surpriseOf } from '../model/surprise.ts';
import { weights } from '../weights.ts';
import { SAMPLE_BYTES } from './settle.ts';

/** How a sample reads in one encoding. */
export interface Score {
  readonly name: string;
  /** How unlike real text it is, with the encoding's handicap. */
  readonly bits: number;
  /** The share of it that is bad bytes, controls or no characters. */
  readonly junkShare: number;
}

/** What each encoding must make up for, in bits, for being met less often than UTF-8. */
const handicaps: readonly (readonly [bits: number, names: RegExp])[] = [
  [0, /UTF-8/],
  [3, /1252/],
  [5, /1251|GB18030|Shift_JIS/],
  [6, /1250|UTF-16LE/],
  [7, /1253|1255|UTF-16BE/],
  [11, /CP437/],
  [11.5, /CP850/],
  [12, /8859-15|1258|Macintosh/],
  [13, /CP852|Mac Cyrillic/],
  [18, /8859-(?:3|4|10|13|14|16)/],
  [8, /./],
];

export const handicapOf = memoized(
  (name: string) => handicaps.find(([, names]) => names.test(name))![0],
);

const bitsFor = weights.bytes;
const FAR_BEHIND = 1.2;
const ASCII_BITS = 3;
const junk = /(?![\t-\r\x1b\x7f])[\p{Cc}\p{Cn}\p{Co}]/gu; // eslint-disable-line no-control-regex
/** The rough model is blind to language, so a reading that it likes so much less may yet be the best. */
const roughlyNear = { factor: 1.06, slackBits: 40, count: 3 };

/** What speaks for UTF-8 or against it, apart from how it reads. */
function utf8Bits(bytes: Uint8Array): number {
  const text = utf8.lossy(bytes);
  let [bits, continuations, end] = [0, bytes.length - text.countCodePoints(), -1];
  for (const { cause, offset, length } of text.errors()) {
    bits +=
      offset === end && cause === 'stray-continuation' ? bitsFor.restOfBadUtf8 : bitsFor.badUtf8;
    continuations -= length - 1;
    end = offset + length;
  }
  return bits + continuations * bitsFor.wellFormedUtf8;
}

/** Once it is past `limit`, the rest is taken to read as badly. */
function roughBits(text: string, limit: number): number {
  const pairBits = pairPricer();
  let bits = 0;
  for (let index = 0, last = 0x20; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    bits += (unit | last) < 0x80 && unit >= 0x20 ? ASCII_BITS : pairBits(last, unit);
    if (bits > limit) return (bits * text.length) / (index + 1);
    last = unit;
  }
  return bits;
}

/** How some bytes read in the encodings that come near to being best, the best first, and in `always`. */
export function scoresOf(excerpts: Uint8Array[], names: string[], always?: string): Score[] {
  const { factor, slackBits, count } = roughlyNear;
  const readings: { name: string; text: string; bits: number; bad: number; rough: number }[] = [];
  let limit = Infinity;
  for (const name of names.toSorted((a, b) => handicapOf(a) - handicapOf(b))) {
    const parts = excerpts.map((excerpt) => decode(name, excerpt));
    // An excerpt may end in the middle of a character.
    const whole = parts.length > 1 ? parts.map((part) => part.replace(/\ufffd$/, '')) : parts;
    const good = `${whole.join('\n')}\n`.split('\ufffd');
    const [text, bad] = [good.join(' '), good.length - 1];
    // Of those that read alike, the likelier stays.
    if (readings.some((other) => other.text === text)) continue;
    const ofBadBytes = name === 'UTF-8' ? utf8Bits(excerpts[0]) : bad * bitsFor.badOther;
    const bits = handicapOf(name) + ofBadBytes;
    const rough = bits + roughBits(text, limit - bits);
    limit = Math.min(limit, rough * factor + slackBits);
    readings.push({ name, text, bits, bad, rough });
  }
  const [leader] = readings.sort((a, b) => a.rough - b.rough);
  const leaderBits = leader.bits + surpriseOf(leader.text);
  return readings
    .filter(({ name, rough }, index) => name === always || index < count || rough < limit)
    .map(({ name, text, bits, bad, rough }) => ({
      name,
      // For one that is far behind, it is enough to know by about how much.
      bits:
        name === leader.name || rough > FAR_BEHIND * limit
          ? leaderBits + rough - leader.rough
          : bits + surpriseOf(text),
      junkShare: (bad + (text.match(junk)?.length ?? 0)) / (text.length - excerpts.length),
    }))
    .sort((a, b) => a.bits - b.bits);
}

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
