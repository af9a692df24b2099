import { concatBytes } from '../../text/helpers.ts';
import { ascii, utf8, type Bytes } from '../../text/index.ts';
import { encodingNamed, encodingNames, isUnicode, nameForLabel } from '../encodings/catalogue.ts';
import { explainReading, type Reading } from './reading.ts';
import { excerptsOf, handicapOf, scoresOf, type Score } from './score.ts';
import { declaredLabel, firstSample, settledReading } from './settle.ts';

const neverGuessed = ['ASCII', 'Latin-1', 'WTF-8', 'WTF-16'];
const MAX_CANDIDATES = 3;
const MAX_JUNK_SHARE = 0.06;
const MIN_BINARY_BYTES = 16;
/** Bytes that were spelt out are more likely UTF-8 under study than a file is. */
const SPELT_OUT_DOUBT_BITS = 32;
/** A reading is like text, or near enough to the best to be offered, up to these. */
const textLike = { bitsPerByte: { 1: 8.5, 2: 7.5, 4: 4 } as Record<number, number>, slackBits: 16 };
const nearBest = { factor: 1.15, slackBits: 12 };
/** A declaration is believed unless the best guess beats it by more than this. */
const declarationTrust = { bits: 30, bitsPerHighByte: 1.5 };

const isReadable = ({ junkShare }: Score): boolean => junkShare <= MAX_JUNK_SHARE;

/** Which encoding bytes are in: by what they settle themselves, or else by which reads best. */
export function readingOf(bytes: Uint8Array, origin: 'file' | 'spelt-out' = 'file'): Reading {
  const settled = settledReading(bytes);
  if (settled) return settled;
  const isUtf8 = utf8.isValid(bytes);
  const sample = firstSample(bytes);
  const names = encodingNames.filter(
    (name) => !neverGuessed.includes(name) && (!isUtf8 || isUnicode(name)),
  );
  const scores = scoresOf([sample], names, 'UTF-8');
  const leaders = scores.filter(isReadable);
  const plausible = leaders.filter((score) => isTextLike(score, sample.length));
  const utf8Score = scores.find(({ name }) => name === 'UTF-8')!;
  const [best = utf8Score] = plausible;
  const isGuess = best.bits + (origin === 'file' ? 0 : SPELT_OUT_DOUBT_BITS) < utf8Score.bits;
  if (!isUtf8 && (isGuess ? !isUnicode(best.name) : declaredLabel(bytes))) {
    const legacy = guessLegacy(bytes, names, leaders);
    if (isGuess || legacy.basis === 'declared') return legacy;
  }
  if (isGuess) return readingAs(best.name, 'guess', leaders);
  const isBinary = !isUtf8 && plausible.length === 0 && sample.length >= MIN_BINARY_BYTES;
  return readingAs('UTF-8', isBinary ? 'binary' : 'default', plausible);
}

/** Legacy encodings differ in few bytes, so they are compared on excerpts from the whole file. */
function guessLegacy(bytes: Uint8Array, names: string[], onSample: Score[]): Reading {
  const excerpts = excerptsOf(bytes);
  const legacyNames = names.filter((name) => !isUnicode(name));
  const onExcerpts =
    excerpts[0] === bytes ? [] : scoresOf(excerpts, legacyNames).filter(isReadable);
  const leaders = onExcerpts.length > 0 ? onExcerpts : onSample;
  const best = leaders.find(({ name }) => !isUnicode(name));
  // Browsers take Latin-1 and ASCII to mean Windows-1252, and so do those who write the label.
  const named = nameForLabel(declaredLabel(bytes) ?? '');
  const declared = named === 'Latin-1' || named === 'ASCII' ? 'Windows-1252' : named;
  if (declared && !isUnicode(declared)) {
    const [score] = scoresOf(excerpts, [declared]);
    const highBytes = concatBytes(excerpts).filter((byte) => byte > 0x7f).length;
    const trust = declarationTrust.bits + declarationTrust.bitsPerHighByte * highBytes;
    const fits = isReadable(score) && encodingNamed(declared).isValid(bytes);
    if (fits && score.bits - handicapOf(declared) < (best?.bits ?? Infinity) + trust)
      return readingAs(declared, 'declared', leaders);
  }
  return readingAs(best?.name ?? 'UTF-8', 'guess', leaders);
}

/** The first runner-up is always given, however far behind it is. */
function readingAs(encoding: string, basis: Reading['basis'], ranked: readonly Score[]): Reading {
  const limit = ranked[0]?.bits * nearBest.factor + nearBest.slackBits;
  const others = ranked.filter(({ name }) => name !== encoding);
  const near = others.filter(({ bits }, index) => index === 0 || bits < limit);
  return { encoding, basis, candidates: near.slice(0, MAX_CANDIDATES).map(({ name }) => name) };
}

const isTextLike = ({ name, bits }: Score, byteLength: number): boolean =>
  bits <= textLike.bitsPerByte[encodingNamed(name).unitBytes] * byteLength + textLike.slackBits;

/** An encoding that some bytes could be in. */
export interface Candidate {
  /** A name that `encodingNamed` takes. */
  readonly name: string;
  /** Why, in a sentence or two. */
  readonly reason: string;
  /** `default` is UTF-8 for want of a reason against it. `binary` is no text at all. */
  readonly basis: 'bom' | 'declared' | 'default' | 'guess' | 'binary';
}

/**
 * The encodings that bytes could be in, the best first. There is always one.
 *
 * @example
 * ```ts
 * import { detectEncoding, encodingNamed } from 'stdlab/inspect';
 *
 * const { bytes } = encodingNamed('koi8-r').from('Вчера вечером шёл дождь');
 * console.log(detectEncoding(bytes)[0].name); // KOI8-R
 * ```
 */
export function detectEncoding(input: Bytes): Candidate[] {
  const { bytes } = utf8.lossy(input);
  const reading = readingOf(bytes);
  const label = declaredLabel(bytes);
  const isOverruled =
    label &&
    reading.basis !== 'declared' &&
    nameForLabel(label) !== reading.encoding &&
    !ascii.isValid(bytes);
  const overruled = isOverruled ? ` It declares ${label}, but the bytes disagree.` : '';
  const reason = explainReading(encodingNamed(reading.encoding).lossy(bytes), reading) + overruled;
  const other = {
    reason: 'The bytes can be read this way too, but less well.',
    basis: 'guess',
  } as const;
  return [
    { name: reading.encoding, reason, basis: reading.basis as Candidate['basis'] },
    ...(reading.candidates ?? []).map((name) => ({ name, ...other })),
  ];
}
