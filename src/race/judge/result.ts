import type { FileSystem } from '../../fs/index.ts';
import { isFault, KILLED, type Ending, type SecondResult } from '../../process/index.ts';
import { equalBytes } from '../../text/index.ts';
import type { Trial } from '../search/real-run.ts';
import type { Conduct } from './conduct.ts';
import { FinalTree } from './final-tree.ts';

/** How one process went. */
export interface Ended extends SecondResult {
  /** If it failed: the name and errno of its last call that did. */
  readonly failure?: string | undefined;
}

/**
 * A run, as the judge sees it. Its own ending is the program's. Among peers it is that of the first that
 * failed, with the output of all.
 */
export interface Result extends Ending {
  readonly stdout: Uint8Array;
  readonly stderr: Uint8Array;
  readonly tree: FinalTree;
  /** The program first. One that never started has nothing. */
  readonly processes: readonly (Ended | undefined)[];
  /** Whether the processes are equals, where otherwise all but the first are disturbances. */
  readonly arePeers: boolean;
  /** For each action that changes files, why it could not be done, or null. */
  readonly errors: readonly (string | null)[];
  readonly conduct?: Conduct | undefined;
  /** After a power cut: the paths of the files that lost data. */
  readonly lost?: readonly string[] | undefined;
}

/** The run that another is compared with. */
export type OrderName = 'action first' | 'program first' | 'undisturbed' | 'serial';

/** A run in which nothing overlaps. */
export interface Order extends Result {
  readonly name: OrderName;
}

export function endedOf({ exitCode, trap, cutOff, stdout, stderr, failure }: Ended): Ended {
  return { exitCode, trap, cutOff, stdout, stderr, failure };
}

/** How a program ended counts for nothing if the power went straight after. */
export function judgedEndOf(trial: Trial): Ended {
  return { ...endedOf(trial), ...(trial.actions.some(({ lost }) => lost) && KILLED) };
}

export function resultOf(trial: Trial): Result {
  const { tree, others, actions, conduct } = trial;
  const errors = actions.flatMap(({ action, error }) =>
    isFault(action) || 'run' in action ? [] : [error],
  );
  const lost = actions.find(({ lost }) => lost)?.lost;
  const own = judgedEndOf(trial);
  return {
    ...own,
    tree: new FinalTree(tree),
    processes: [own, ...others],
    arePeers: false,
    errors,
    conduct,
    lost,
  };
}

export function resultOfPeers(
  processes: Result['processes'],
  tree: FileSystem,
  conduct?: Conduct,
): Result {
  const all = processes.flatMap((one) => one ?? []);
  const { exitCode, trap, cutOff } =
    all.find(({ cutOff }) => cutOff) ?? all.find(hasFailed) ?? all[0];
  const [stdout, stderr] = (['stdout', 'stderr'] as const).map((stream) =>
    joined(all.map((one) => one[stream])),
  );
  return {
    exitCode,
    trap,
    cutOff,
    stdout,
    stderr,
    tree: new FinalTree(tree),
    processes,
    arePeers: true,
    errors: [],
    conduct,
  };
}

function joined(parts: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

export function hasFailed(process: Ending | undefined): boolean {
  return process !== undefined && process.exitCode !== 0;
}

/** How far an endless run had got means nothing. */
export function endsAlike(a: Ended | undefined, b: Ended | undefined): boolean {
  if (!a || !b) return a === b;
  if (a.cutOff && b.cutOff) return true;
  return a.exitCode === b.exitCode && a.trap === b.trap && equalBytes(a.stdout, b.stdout);
}

export function hasSameTree(a: Result, b: Result): boolean {
  return a.tree.digest === b.tree.digest || (a.cutOff !== null && b.cutOff !== null);
}

/** The program's part of two results. */
export function isSameRun(a: Result, b: Result): boolean {
  return endsAlike(a.processes[0], b.processes[0]) && hasSameTree(a, b);
}

/** It leaves aside where a process failed. */
export function isSameResult(a: Result, b: Result): boolean {
  return (
    hasSameTree(a, b) &&
    a.errors.every((error, index) => (error === null) === (b.errors[index] === null)) &&
    a.processes.every((one, index) => endsAlike(one, b.processes[index]))
  );
}

export function linesOf({ stdout }: Pick<Ended, 'stdout'>): string[] {
  return new TextDecoder().decode(stdout).match(/.+/g) ?? [];
}

/** A line that comes three times in one list and once in the other is left twice. */
export function without(lines: readonly string[], others: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const line of others) counts.set(line, (counts.get(line) ?? 0) + 1);
  return lines.filter((line) => {
    const left = counts.get(line) ?? 0;
    counts.set(line, left - 1);
    return left <= 0;
  });
}
