// A process is fixed by the answers that its calls get, so it can be remembered as a tree: a node is
// a call, and an edge is an answer. Only an answer that it has never had needs a real run.
import type { CallRecord, Stat } from '../../fs/index.ts';
import { bytesOf, hashOf, statOf, type FullFootprint } from '../../fs/scheduling.ts';
import type { Origin } from '../../process/index.ts';
import type { Ended } from '../judge/result.ts';

/** What a process can ask the world. */
export type Question =
  /** `child` is 0, or else counts the processes that a function has spawned for itself. */
  | { readonly record: CallRecord; readonly child: number }
  /** Whether the process with this `fs.pid` lives. */
  | { readonly isAlive: number }
  /** The numbers and times of its nth `Stat`. They differ in every order, so they count only if it looks. */
  | { readonly detailsOf: number };

/** One question of a real run. */
export interface Asked {
  readonly question: Question;
  readonly answer: string;
  /** The point that it belongs to, or -1 before the first. */
  readonly point: number;
  /** By the process's own clock. */
  readonly time: bigint;
  readonly origin: Origin | undefined;
  wait?: Wait;
}

/** A stretch of calls that only repeat themselves, with the same answers. */
export interface Wait {
  /** How many questions one turn has. */
  readonly period: number;
  /** When the process gives up, if it does. */
  readonly until: bigint | undefined;
  /** Whether it then still succeeds, so that it needs nobody. */
  readonly succeeds: boolean;
}

export interface CallNode extends Asked {
  readonly id: number;
  readonly next: Map<string, TreeNode>;
}

export interface EndNode {
  readonly id: number;
  readonly end: Ended;
  readonly points: number;
}

export type TreeNode = CallNode | EndNode;

/** Thrown where a process goes another way on the same answers. */
export class NotRepeated extends Error {
  constructor() {
    super(
      'The function does not repeat itself, so its runs cannot be compared. ' +
        'Look for state that outlives a run, or a clock or randomness other than Date and Math.random.',
    );
  }
}

export class CallTree {
  size = 0;
  /** Whether the process has read the clock, slept, or had calls overlap. */
  mayDiffer = false;
  /** The edge to the first node has no answer. */
  readonly first = new Map<string, TreeNode>();

  add(run: readonly Asked[], end: Ended, points: number): void {
    /** Temporary names often hold a counter that outlives the run. The tree keeps the first that it met. */
    const names = new Map<unknown, string>();
    let edges = this.first;
    let answer = '';
    for (const asked of run) {
      const question = renamed(asked.question, names);
      const node = edges.get(answer) ?? { ...asked, question, id: this.size++, next: new Map() };
      if ('end' in node || kindOf(node.question) !== kindOf(question)) throw new NotRepeated();
      const args = argsOf(asked.question);
      argsOf(node.question).forEach((arg, index) => {
        if (typeof arg === 'string' && arg !== args[index]) names.set(args[index], arg);
      });
      edges.set(answer, node);
      [edges, answer] = [node.next, asked.answer];
    }
    if (!edges.has(answer)) edges.set(answer, { id: this.size++, end, points });
  }
}

function argsOf(question: Question): readonly unknown[] {
  return 'record' in question ? question.record.args : [];
}

function kindOf(question: Question): string {
  return 'record' in question ? question.record.call : Object.keys(question)[0];
}

function renamed(question: Question, names: ReadonlyMap<unknown, string>): Question {
  if (names.size === 0 || !('record' in question)) return question;
  const args = question.record.args.map((arg) => names.get(arg) ?? arg);
  return { ...question, record: { ...question.record, args } };
}

/** A call that was made to fail has no footprint. */
export function answerOf(footprint: FullFootprint | undefined): string {
  if (!footprint) return 'fault';
  const [stat, bytes] = [statOf(footprint), bytesOf(footprint)];
  return stat ? `${stat.mode} ${stat.size}` : `${footprint.result}${bytes ? hashOf(bytes) : ''}`;
}

/** Access times are not followed. */
export const DETAILS = [
  'dev',
  'ino',
  'nlink',
  'blocks',
  'mtimeNs',
  'ctimeNs',
  'birthtimeNs',
] as const;

export function detailsOf(stat: Stat): string {
  return DETAILS.map((name) => stat[name]).join();
}
