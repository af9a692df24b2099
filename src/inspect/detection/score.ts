import { utf8 } from '../../text/index.ts';
import { decode } from '../encodings/catalogue.ts';
import { pairPricer } from '../model/pairs.ts';
import { surpriseOf } from '../model/surprise.ts';
import { weights } from '../weights.ts';

/** How a sample reads in one encoding. */
export interface Score {
  readonly name: string;
  /** How unlike real text it is, with the encoding's handicap. */
  readonly bits: number;
  /** The share of it that is bad bytes, controls or no characters. */
  readonly junkShare: number;
}

/** What each encoding must make up for, in bits, for being met less often than UTF-8. */
const handicaps: Record<string, number> = {
  'UTF-8': 0,
  'Windows-1252': 3,
  'Windows-1251': 5,
  GB18030: 5,
  Shift_JIS: 5,
  'Windows-1250': 6,
  'UTF-16LE': 6,
  'UTF-16BE': 7,
  'Windows-1253': 7,
  'Windows-1255': 7,
  CP437: 11,
  CP850: 11.5,
  'ISO-8859-15': 12,
  'Windows-1258': 12,
  Macintosh: 12,
  CP852: 13,
  'Mac Cyrillic': 13,
  ...Object.fromEntries([3, 4, 10, 13, 14, 16].map((part) => [`ISO-8859-${part}`, 18])),
};
const USUAL_HANDICAP = 8;

export const handicapOf = (name: string): number => handicaps[name] ?? USUAL_HANDICAP;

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

/** Some bytes as text, with a space for each bad sequence, and what those cost. */
function read(
  excerpts: readonly Uint8Array[],
  name: string,
): { text: string; bits: number; bad: number } {
  let [text, bits] = ['', handicapOf(name)];
  for (const excerpt of excerpts) {
    const part = decode(name, excerpt);
    // An excerpt may end in the middle of a character.
    text += `${excerpts.length > 1 ? part.replace(/\ufffd$/, '') : part}\n`;
    if (name === 'UTF-8') bits += utf8Bits(excerpt);
  }
  const parts = text.split('\ufffd');
  const bad = parts.length - 1;
  if (name !== 'UTF-8') bits += bad * bitsFor.badOther;
  return { text: parts.join(' '), bits, bad };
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
export function scoresOf(
  excerpts: readonly Uint8Array[],
  names: readonly string[],
  always?: string,
): Score[] {
  const { factor, slackBits, count } = roughlyNear;
  const readings: (ReturnType<typeof read> & { name: string; rough: number })[] = [];
  let limit = Infinity;
  for (const name of names.toSorted((a, b) => handicapOf(a) - handicapOf(b))) {
    const { text, bits, bad } = read(excerpts, name);
    // Of those that read alike, the likelier stays.
    if (readings.some((other) => other.text === text)) continue;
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
