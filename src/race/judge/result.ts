import type { FileSystem } from '../../fs/index.ts';
import type { Ending, SecondResult } from '../../process/index.ts';
import { concatBytes, equalBytes } from '../../text/helpers.ts';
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
export interface Result extends SecondResult {
  readonly tree: FinalTree;
  /** The program first. One that never started has nothing. */
  readonly processes: readonly (Ended | undefined)[];
  /** Whether the processes are equals. Otherwise actions started all but the first. */
  readonly arePeers?: true;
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

export function resultOf(ending: Ended, files: FileSystem): Result {
  return { ...ending, tree: new FinalTree(files), processes: [ending], errors: [] };
}

export function resultOfPeers(processes: Result['processes'], files: FileSystem): Result {
  const all = processes.flatMap((one) => one ?? []);
  const worst = all.find(({ cutOff }) => cutOff) ?? all.find(hasFailed) ?? all[0];
  const stdout = concatBytes(all.map((one) => one.stdout));
  const stderr = concatBytes(all.map((one) => one.stderr));
  return { ...resultOf(worst, files), stdout, stderr, processes, arePeers: true };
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

function hasSameTree(a: Result, b: Result): boolean {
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
