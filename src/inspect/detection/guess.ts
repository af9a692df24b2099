import { analyse } from 'chardet';
import { encodingNamed, encodingNames, nameForLabel } from '../encodings/catalogue.ts';
import type { Reading } from './reason.ts';
import { surpriseOf } from './surprise.ts';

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
  'ISO-8859-15': 12,
  'Windows-1258': 12,
  'Windows-1253': 7,
  'Windows-1255': 7,
  Macintosh: 12,
};
const usualHandicap = 8;
const neverGuessed = ['ASCII', 'Latin-1', 'WTF-8', 'WTF-16'];
const MAX_CANDIDATES = 3;
const MAX_JUNK_SHARE = 0.06;
/** chardet names the ISO encoding wherever it finds no byte that only its Windows twin uses. */
const twins = [
  ['Latin-1', 'Windows-1252', 'ISO-8859-15', 'Macintosh'],
  ['ISO-8859-2', 'Windows-1250'],
  ['ISO-8859-7', 'Windows-1253'],
  ['ISO-8859-8', 'Windows-1255'],
];

interface Context {
  /** True if all the bytes are valid UTF-8, which rules out the legacy encodings. */
  readonly isUtf8: boolean;
  /** How much better than UTF-8 another reading must be. */
  readonly doubtBits: number;
}

interface Score {
  readonly name: string;
  readonly bits: number;
  readonly junkShare: number;
}

/**
 * Reads a sample in every encoding and takes the reading most like real text. chardet's letter
 * statistics count towards that, but it needs some length, and misses UTF-16 without a BOM.
 */
export function guess(sample: Uint8Array, { isUtf8, doubtBits }: Context): Reading {
  const names = encodingNames.filter(
    (name) => !neverGuessed.includes(name) && (!isUtf8 || name.startsWith('UTF')),
  );
  const support = chardetSupport(sample);
  const scores = names
    .map((name): Score => {
      const { bits, junkShare } = surpriseOf(encodingNamed(name).lossy(sample));
      const handicap = handicaps[name] ?? usualHandicap;
      return { name, junkShare, bits: bits + handicap - (support.get(name) ?? 0) };
    })
    .sort((a, b) => a.bits - b.bits);

  const clean = scores.filter(({ junkShare }) => junkShare <= MAX_JUNK_SHARE);
  const leaders = distinct(clean, sample);
  const plausible = leaders.filter((score) => isTextLike(score, sample.length));
  const utf8Score = scores.find(({ name }) => name === 'UTF-8')!;
  const [best = utf8Score] = plausible;
  const winner = best.bits + doubtBits < utf8Score.bits ? best : utf8Score;
  // A guess always shows its runner-up, however far behind that is.
  const candidates = (winner === utf8Score ? plausible : leaders)
    .filter(({ name }) => name !== winner.name)
    .filter(({ bits }, index) => index === 0 || bits < best.bits * 1.15 + 12)
    .slice(0, MAX_CANDIDATES)
    .map(({ name }) => name);

  if (winner !== utf8Score) return { encoding: winner.name, basis: 'guess', candidates };
  const isBinary = !isUtf8 && plausible.length === 0 && sample.length >= 16;
  return { encoding: 'UTF-8', basis: isBinary ? 'binary' : 'default', candidates };
}

function isTextLike({ name, bits }: Score, byteLength: number): boolean {
  const mostBitsPerByte = name.startsWith('UTF-32') ? 4 : name.startsWith('UTF-16') ? 7.5 : 8.5;
  return bits <= mostBitsPerByte * byteLength + 16;
}

/** Leaves out each encoding that reads the sample just as a likelier one does. */
function distinct(scores: readonly Score[], sample: Uint8Array): Score[] {
  const texts = scores.map(({ name }) => encodingNamed(name).lossy(sample).toString());
  const handicapOf = ({ name }: Score): number => handicaps[name] ?? usualHandicap;
  return scores.flatMap((score, index) => {
    if (texts.indexOf(texts[index]) < index) return [];
    const alike = scores.filter((_, other) => texts[other] === texts[index]);
    const { name } = alike.sort((a, b) => handicapOf(a) - handicapOf(b))[0];
    return [{ ...score, name }];
  });
}

/** chardet's confidence in each encoding, as bits that grow with the evidence that it had. */
function chardetSupport(sample: Uint8Array): Map<string, number> {
  const evidence = Math.min(8 * sample.filter((byte) => byte > 0x7f).length, sample.length / 4);
  const support = new Map<string, number>();
  for (const { name: label, confidence } of analyse(sample).reverse()) {
    const name = nameForLabel(label);
    if (!name || name.startsWith('UTF')) continue;
    for (const twin of twins.find((names) => names.includes(name)) ?? [name]) {
      support.set(twin, (evidence * confidence) / 100);
    }
  }
  return support;
}
