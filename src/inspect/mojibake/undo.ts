import { utf8 } from '../../text/index.ts';
import { codePage, FOREIGN, LOST, type CodePage, type Unread } from '../encodings/code-page.ts';
import { memoized } from '../memoized.ts';
import type { Misreading } from './misreadings.ts';

// Finds every stretch that a misreading could have made. Whether it did is judged elsewhere.

/** One character as it was written, and the bytes that it took. */
interface Sequence {
  readonly text: string;
  readonly length: number;
  /** For a U+FFFD that lost one byte: the characters that it could have been. */
  readonly options?: readonly string[];
  /** A space stood for the byte A0, which reads as a no-break space. */
  readonly hasSpace?: boolean;
  /** Bytes of it are gone. */
  readonly isLost?: boolean;
}

/** A stretch of a string, and the characters that its bytes spell in the encoding they were written in. */
export interface Run {
  readonly start: number;
  readonly end: number;
  readonly sequences: readonly Sequence[];
  readonly text: string;
  /** Its last sequence is only the start of a character, and so may as well be a good letter. */
  readonly isCut?: boolean;
}

export type Edit = Pick<Run, 'start' | 'end' | 'text'>;
type Edits = readonly Edit[];

/** The text between two indices, with the runs in it replaced. */
export function withRuns(text: string, runs: Edits, start = 0, end = text.length): string {
  let [mended, copied] = ['', start];
  for (const run of runs) {
    mended += text.slice(copied, run.start) + run.text;
    copied = run.end;
  }
  return mended + text.slice(copied, end);
}

type Reader = (bytes: readonly number[], at: number, readAs: CodePage) => Sequence | undefined;

const [TAB, SPACE, QUESTION_MARK, NO_BREAK_SPACE] = [0x09, 0x20, 0x3f, 0xa0];
const isContinuation = (byte: number): boolean => byte >= 0x80 && byte < 0xc0;
const isHole = (byte: number): boolean => byte === LOST || byte === QUESTION_MARK;

function lost(length: number, options?: string[]): Sequence {
  return { text: '\ufffd', length, options, isLost: true };
}

/** The least code point that takes so many bytes. */
const leastByLength = [0, 0, 0x80, 0x800, 0x10000];

/** Undefined for an overlong form, or one out of range. A surrogate passes, for CESU-8. */
function spell(form: readonly number[]): string | undefined {
  let codePoint = form[0] & (0x7f >> form.length);
  for (let at = 1; at < form.length; at++) codePoint = (codePoint << 6) | (form[at] & 0x3f);
  const isInRange = codePoint >= leastByLength[form.length] && codePoint <= 0x10ffff;
  return isInRange ? String.fromCodePoint(codePoint) : undefined;
}

/** The `â€` that is left of a closing quote when its unassigned last byte is dropped. */
const isQuoteStart = (form: readonly number[]): boolean => form[0] === 0xe2 && form[1] === 0x80;

const readSequence: Reader = (bytes, at, readAs) => {
  const lead = bytes[at];
  if (isHole(lead) && isContinuation(bytes[at + 1])) return lost(lengthOfWreck(bytes, at));
  if (lead < 0xc2 || lead > 0xf4) return undefined;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  const form = [lead];
  const holes: number[] = [];
  let hasSpace = false;
  while (form.length < length) {
    const byte = bytes[at + form.length];
    if (isHole(byte)) {
      // One hole in a multi-byte reading may have swallowed more than one byte.
      if (readAs.isMultiByte) return lost(form.length + lengthOfWreck(bytes, at + form.length));
      holes.push(form.length);
    } else if (byte === SPACE && readAs.characters.get(NO_BREAK_SPACE) === '\xa0') {
      if (hasSpace || isQuoteStart(form)) break;
      hasSpace = true;
    } else if (!isContinuation(byte)) break;
    form.push(byte === SPACE ? NO_BREAK_SPACE : byte);
  }
  const taken = form.length;
  if (taken < length) {
    if (!isQuoteStart(form) || readAs.isMultiByte) return undefined;
    holes.push(taken);
  }
  if (holes.length > 1) return lost(taken);
  if (holes.length === 0) {
    const text = spell(form);
    return text === undefined ? undefined : { text, length, hasSpace };
  }
  const options = readAs.unassigned.filter(isContinuation).flatMap((byte) => {
    form[holes[0]] = byte;
    return utf8.isValid(Uint8Array.from(form)) ? spell(form)! : [];
  });
  return lost(taken, options);
};

/** A hole, and the bytes after it that have lost their start. */
function lengthOfWreck(bytes: readonly number[], at: number): number {
  let end = at + 1;
  while (isContinuation(bytes[end])) end++;
  return end - at;
}

/** UTF-8, or CESU-8, which writes each half of a UTF-16 pair as if it were a character. */
const readUtf8: Reader = (bytes, at, readAs) => {
  const first = readSequence(bytes, at, readAs);
  if (!first || bytes[at] !== 0xed || !/\p{Cs}/u.test(first.text)) return first;
  const text = first.text + readSequence(bytes, at + first.length, readAs)?.text;
  return /^\P{Cs}$/u.test(text) ? { text, length: 2 * first.length } : undefined;
};

function legacyReader(writtenAs: CodePage): Reader {
  return (bytes, at, readAs) => {
    const [first, second] = [bytes[at], bytes[at + 1]];
    if (first === LOST)
      return lost(writtenAs.isMultiByte && second >= 0x40 && !readAs.isMultiByte ? 2 : 1);
    if (first < 0x80) return undefined;
    const single = writtenAs.characters.get(first);
    if (single) return { text: single, length: 1 };
    if (!writtenAs.isMultiByte) return undefined;
    if (isHole(second)) return lost(2);
    const trail = second === SPACE ? NO_BREAK_SPACE : second;
    const text = writtenAs.characters.get((first << 8) | trail);
    return text === undefined ? undefined : { text, length: 2 };
  };
}

export const readerOf = memoized((writtenAs: string): Reader =>
  writtenAs === 'UTF-8' ? readUtf8 : legacyReader(codePage(writtenAs)),
);

/** The leads of Latin-1's letters and of the common signs. */
const commonLeads = [0xc2, 0xc3, 0xe2];
/** The first lead of each script, or of each group of scripts. */
const firstLeads = [0xca, 0xce, 0xd0, 0xd5, 0xd8, 0xdc, 0xe0, 0xe1, 0xe2, 0xe3, 0xee];
const scriptOfLead = (lead: number): number => firstLeads.findLastIndex((first) => first <= lead);

/** What may be left of characters whose later bytes were dropped or cut off. */
function cutsBetween({ bytes, indices }: Unread, runs: readonly Run[]): Run[] {
  const cuts: (Run & { lead: number })[] = [];
  const scripts = new Set<number>();
  for (let [at, next] = [0, 0]; at < bytes.length; at++) {
    const [lead, start] = [bytes[at], indices[at]];
    if (lead < 0xc2 || lead > 0xf4) continue;
    while (runs[next]?.end <= start) next++;
    if (runs[next]?.start <= start) scripts.add(scriptOfLead(lead));
    else {
      const length = Math.min(lengthOfWreck(bytes, at), lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3);
      const end = indices[at + length];
      cuts.push({ start, end, sequences: [lost(length)], text: '\ufffd', isCut: true, lead });
    }
  }
  return cuts.filter(({ lead }) => commonLeads.includes(lead) || scripts.has(scriptOfLead(lead)));
}

/** All that a misreading could have made of a text, in order. */
export function findRuns(unread: Unread, misreading: Misreading): Run[] {
  let runs = wholeRuns(unread, misreading);
  const { isMultiByte, unassigned } = codePage(misreading.readAs);
  // Programs drop the bytes that are controls, or no characters.
  if (!misreading.isOfUtf8 || isMultiByte || !unassigned[0] || !runs[0]) return runs;
  const ends = new Set(runs.map(({ end }) => end));
  if (cutsBetween(unread, runs).filter(({ start }) => ends.has(start)).length > 1) {
    // Where bytes were dropped, a space after a lead is a real one.
    const bytes = unread.bytes.map((byte) => (byte === SPACE ? TAB : byte));
    runs = wholeRuns({ ...unread, bytes }, misreading);
  }
  return [...runs, ...cutsBetween(unread, runs)].sort((a, b) => a.start - b.start);
}

/** The longest runs that can be read back. Each starts and ends between characters of the string. */
function wholeRuns({ bytes, indices }: Unread, misreading: Misreading): Run[] {
  const readAs = codePage(misreading.readAs);
  const read = readerOf(misreading.writtenAs);
  const isBetween = (at: number): boolean => indices[at] !== indices[at - 1];
  const runs: Run[] = [];
  for (let start = 0; start < bytes.length; start++) {
    const first = bytes[start];
    if (first === FOREIGN || (first >= 0 && first < 0x80) || !isBetween(start)) continue;
    const sequences: Sequence[] = [];
    let at = start;
    while (at < bytes.length) {
      const isSwallowedAscii = bytes[at] >= 0 && bytes[at] < 0x80 && !isBetween(at);
      const sequence = isSwallowedAscii
        ? { text: String.fromCharCode(bytes[at]), length: 1 }
        : read(bytes, at, readAs);
      if (!sequence) break;
      sequences.push(sequence);
      at += sequence.length;
      // A space that stood for A0 may also be a real one, so it ends the run and is judged by itself.
      if (sequence.hasSpace && bytes[at - 1] === SPACE) break;
    }
    let end = at;
    while (!isBetween(end)) end -= sequences.pop()!.length;
    const text = sequences.reduce((all, sequence) => all + sequence.text, '');
    if (end > start) runs.push({ start: indices[start], end: indices[end], sequences, text });
    start = Math.max(start, at - 1);
  }
  return runs;
}
