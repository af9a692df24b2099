import type { TextView } from '../../text/index.ts';
import type { Step } from '../mojibake/history.ts';
import type { Chunk } from './chunks.ts';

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

/** A kind of oddity. */
interface Description {
  /** Names the kind for a program, such as `mojibake` or `bad-bytes`. */
  readonly id: string;
  /** Names it for a person. */
  readonly title: string;
  /** How grave it is. */
  readonly tone: 'danger' | 'warning' | 'info';
  /** Why it matters. */
  readonly advice: string;
}

/** All the places in a text that are odd in one way. */
export interface Finding extends Description {
  /** How many places there are. */
  readonly count: number;
  /** The first 100. */
  readonly places: readonly Place[];
  /** Absent where no change would be safe. */
  readonly fix?: Fix;
  /** For mojibake, what happened: one list of steps, or more if parts of the text differ. */
  readonly histories?: readonly (readonly Step[])[];
}

/** A stretch of a chunk's string that a check picked out. */
export interface Match {
  readonly index: number;
  readonly text: string;
  readonly label: string;
  /** What the fix puts in its place. Without this the fix leaves it. */
  readonly repaired?: string;
}

/** One kind of oddity, and how to find it. */
export interface Check extends Description {
  /** It finds nothing in a chunk that has no such character. */
  readonly needs?: RegExp;
  find(text: string, chunk: Chunk): Iterable<Match>;
  /** The label of the fix. */
  readonly repair?: string;
  readonly warning?: string;
}

/** The matches of a global pattern that `judge` has something to say about. */
export function* matching(
  text: string,
  pattern: RegExp,
  judge: (found: string, index: number) => Pick<Match, 'label' | 'repaired'> | undefined,
): Generator<Match> {
  for (const { 0: found, index } of text.matchAll(pattern)) {
    const verdict = judge(found, index);
    if (verdict) yield { index, text: found, ...verdict };
  }
}
