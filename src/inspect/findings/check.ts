import { concatBytes } from '../../text/helpers.ts';
import { utf8, wtf8, type Encoding, type TextView } from '../../text/index.ts';
import { canHold, isUnicode } from '../encodings/catalogue.ts';
import { memoized } from '../memoized.ts';
import type { Step } from '../mojibake/history.ts';
import { chunksToCheck, type Chunk } from './chunks.ts';

/** A range of a text's bytes. */
export interface Span {
  /** The offset of its first byte. */
  readonly start: number;
  /** The offset after its last. */
  readonly end: number;
}

/** Where something odd is. */
export interface Place extends Span {
  /** Counted from 1. LF, CR LF and CR each end a line. */
  readonly line: number;
  /** In code points, counted from 1. A byte order mark is not counted. */
  readonly column: number;
  /** Says what it is. It may hold the text's own characters, unseen ones included. */
  readonly label: string;
  /** The text around it, as it is and as the finding's fix would leave it. */
  readonly preview?: { readonly before: string; readonly after: string };
}

/** A change that a finding offers. */
export interface Fix {
  /** What it does, such as `Remove`. */
  readonly label: string;
  /** What to know before making it. */
  readonly warning?: string;
  /** The whole text with the change made, and every other byte as it was. */
  apply(): TextView;
}

/** All the places in a text that are odd in one way. A `Finding` of `stdlab/race` is a program's fault. */
export interface Finding {
  /** Names the kind for a program, such as `mojibake` or `bad-bytes`. */
  readonly id: string;
  /** Names it for a person. */
  readonly title: string;
  /** How grave it is. */
  readonly tone: 'danger' | 'warning' | 'info';
  /** Why it matters. */
  readonly advice: string;
  /** How many places there are. */
  readonly count: number;
  /** The first 100. */
  readonly places: readonly Place[];
  /** Absent where no change would be safe. */
  readonly fix?: Fix;
  /** For mojibake, what happened: one list of steps, or more if parts of the text differ. */
  readonly histories?: readonly (readonly Step[])[];
}

/** What a check says of a stretch of text. */
export interface Remark {
  readonly label: string;
  /** What the fix puts in its place. Without this the fix leaves it. */
  readonly repaired?: string;
}

/** A stretch of a chunk's string that a check picked out. */
export type Match = Remark & { readonly index: number; readonly text: string };

/** One kind of oddity, and how to find it. */
export interface Check extends Pick<Finding, 'id' | 'title' | 'tone' | 'advice'> {
  /** It finds nothing in a chunk that has no such character. */
  readonly needs?: RegExp;
  find(text: string, chunk: Chunk): Iterable<Match>;
  /** The label of the fix. */
  readonly repair?: string;
  readonly warning?: string;
}

export type Judge = (found: string, index: number, text: string) => Remark | undefined;

/** Finds the matches of a global pattern that `judge` has something to say about. */
export const matching = (pattern: RegExp, judge: Judge) =>
  function* (text: string): Generator<Match> {
    for (const { 0: found, index } of text.matchAll(pattern)) {
      const remark = judge(found, index, text);
      if (remark) yield { index, text: found, ...remark };
    }
  };

/** The part of a check that judges each character of one kind. */
export function eachOf(needs: RegExp, judge: Judge): Pick<Check, 'needs' | 'find'> {
  return { needs, find: matching(new RegExp(needs, 'gu'), judge) };
}

const MAX_PLACES = 100;

/** Counts the matches of one check, and offers to repair them. */
export class Tally {
  readonly #places: Place[] = [];
  #count = 0;
  #canRepair = false;
  #fitsEncoding = true;

  constructor(
    readonly text: TextView,
    readonly check: Check,
  ) {}

  add(chunk: Chunk): void {
    const { encoding } = this.text;
    for (const match of this.check.find(chunk.string, chunk)) {
      if (this.#count++ < MAX_PLACES) this.#places.push(chunk.placeOf(match));
      if (match.repaired === undefined) continue;
      this.#canRepair = true;
      this.#fitsEncoding &&= isUnicode(encoding.name) || canHold(encoding, match.repaired);
    }
  }

  findings(): Finding[] {
    const { text, check } = this;
    const { id, title, tone, advice, repair: label } = check;
    const target = this.#fitsEncoding ? text.encoding : utf8;
    const warning = this.#fitsEncoding
      ? check.warning
      : `${text.encoding.name} cannot hold the result, so the text will become UTF-8.`;
    const apply = (): TextView => repaired(text, check, target);
    const fix = label && this.#canRepair && { fix: { label, warning, apply } };
    const finding = { id, title, tone, advice, count: this.#count, places: this.#places, ...fix };
    return this.#count > 0 ? [finding] : [];
  }
}

/** The matches are found again, since keeping millions of them would cost more. */
function repaired(text: TextView, check: Check, target: Encoding): TextView {
  const kept = (start: number, end?: number): Uint8Array =>
    target === text.encoding
      ? text.bytes.subarray(start, end)
      : text.sliceBytes(start, end).to(target).bytes;
  const writer = target === utf8 ? wtf8 : target;
  const chunks: Uint8Array[] = [];
  let copied = 0;
  for (const chunk of chunksToCheck(text)) {
    const parts: Uint8Array[] = [];
    const encoded = memoized((some: string) => writer.from(some).bytes);
    for (const match of check.find(chunk.string, chunk)) {
      if (match.repaired === undefined) continue;
      const { start, end } = chunk.spanOf(match);
      parts.push(kept(copied, start), encoded(match.repaired));
      copied = end;
    }
    chunks.push(concatBytes(parts));
  }
  return target.lossy(concatBytes([...chunks, kept(copied)]));
}
