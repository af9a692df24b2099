import type { Verdict } from '../../judge/verdicts.ts';
import type { Schedule } from '../../search/schedule.ts';
import type { StackFrame } from '../../../process/index.ts';

export type Actor = 'action' | 'reader';

/** A file or directory through a whole run. Nodes, frames and fills refer to each other by index. */
export interface TreeNode {
  kind: 'file' | 'directory' | 'symlink';
  /** Where it was from each frame on, with its name escaped. Node 0 is the root. */
  places: { since: number; parent: number; name: string }[];
  madeBy: Actor | null;
  removed: { at: number; by: Actor } | null;
  /** What a file's data was from each frame on. It starts synced, and is `lost` by a power cut. */
  data: { since: number; state: 'synced' | 'unsynced' | 'lost' }[];
}

/** One read of a directory. */
export interface Fill {
  frame: number;
  directory: number;
  /** Counts the listings of a run. Within one, each entry should come once. */
  pass: number;
  format: 'linux' | 'wasi';
  bytes: Uint8Array;
  errno: string | null;
  /** For each whole record: the node that it named, and the frame at which the reader took it. */
  records: { node: number | null; takenAt: number | null }[];
}

/** What one layer made of a call. */
export interface Layer {
  name: 'raw' | 'typed' | 'portable' | 'WASI';
  text: string;
  detail: string;
  state: 'ok' | 'failed' | 'idle';
}

/** One step: the start, a call, another process's call, an interference or the end. */
export interface Frame {
  kind: 'start' | 'call' | 'other' | 'action' | 'end';
  /** For a call: its process or chain, and its turn in the recording's schedule. */
  lane: number;
  turn: number;
  name: string;
  result: string;
  failed: boolean;
  /** As `strace` would print it. */
  line: string;
  layers: Layer[];
  /** For a visitor's program or code: its functions that made the call, the innermost first. */
  stack: StackFrame[];
  /** Whether a sweep acts before this call. */
  isPoint: boolean;
  /** The read whose bytes the buffer holds. */
  fill: number | null;
  /** The offset of the next unread record, if the reader lets it be seen. */
  cursor: number | null;
}

export interface RunEnding {
  exitCode: number | null;
  trap: string | null;
  isCutOff: boolean;
}

/** What the judge made of a run. */
export interface RunJudgement {
  verdict: Verdict;
  /** What the run was held against. A run on `linux` that nothing disturbed has nothing. */
  against: 'orders' | 'serial' | 'undisturbed' | 'linux' | null;
  /** What the other processes came to, if that is part of the verdict. */
  note: string;
  /** The first path that makes it `damage`. */
  damaged: string | null;
  /** The errno of each failed call that was never made good, and that the undisturbed run lacks. */
  ignored: string[];
}

/** A run, step by step. */
export interface Recording {
  nodes: TreeNode[];
  fills: Fill[];
  /** The directories that the reader set out to list. */
  wanted: number[];
  /** The first so many of the spec's actions: those whose moment came. */
  actions: { frame: number; error: string | null }[];
  /** Who went when, if there were several processes or chains. */
  schedule: Schedule | null;
  ending: RunEnding;
  judgement: RunJudgement;
  /** What a portable reader threw. */
  thrown: { code: string; errno: string } | null;
  /** The last line of standard error. */
  complaint: string;
  lastFrame: number;
  /** Whether the run went on past what a recording holds. */
  isCut: boolean;
  frames: Frame[];
  /** Calls that are not steps, such as writes to standard output, each after its frame. */
  asides: { frame: number; line: string }[];
  output: { frame: number; isError: boolean; text: string }[];
  isOutputCut: boolean;
}
