import type { RowsProps, Tone } from './rows.ts';

export interface LaneCall {
  readonly name: string;
  /** What it was given, such as a path. */
  readonly subject: string;
  /** What came back, if that is worth showing. */
  readonly result: string;
  readonly failed: boolean;
}

/** How a run is judged, in a sign and in words. */
export interface Judgement {
  readonly sign: string;
  readonly words: string;
  readonly tone: Tone;
}

/** A program's calls in one lane, and an action in another. */
export interface LanesProps {
  readonly title: string;
  readonly calls: readonly LaneCall[];
  /** Room for the longest run of any state, so that the calls stay in place. */
  readonly slots: number;
  readonly otherTitle: string;
  readonly action: string;
  /** The call that the action comes before. State `n` has it before call `n`. */
  readonly at: number;
  /** For each state, how it ends. */
  readonly gaps: readonly Judgement[];
}

export interface FileLine {
  readonly name: string;
  /** All that it may hold. Empty if there is no such file. */
  readonly contents: readonly { readonly text: string; readonly tone: Tone }[];
  readonly note?: string;
}

/** A cut through some calls, and the files on each side of the cache. */
export interface DiskProps {
  readonly calls: RowsProps;
  readonly sides: readonly { readonly title: string; readonly files: readonly FileLine[] }[];
}
