import type { Ending } from './budget.ts';

export function formatCount(count: number): string {
  return count.toLocaleString('en-US');
}

/** "1 point", "2,048 points". */
export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Completes "the program …". */
export function describeEnding(
  { exitCode, trap }: { exitCode: number | null; trap: string | null },
  isCutOff: boolean,
): string {
  if (isCutOff || trap === 'killed') return `was ${trap}`;
  return exitCode === null ? `crashed (${trap})` : `exited with ${exitCode}`;
}

/** Where a program says why it failed: the last line that names an exception, or else the last of all. */
export function complaintIn(stderr: Uint8Array): string {
  const lines = new TextDecoder().decode(stderr).trim().split('\n');
  return lines.findLast((line) => /^[\w.]*(Error|Exception)\b/.test(line)) ?? lines.at(-1)!;
}

/** Completes "the program …", with what it said. One that was cut off had no last word. */
export function describeFailure(run: Ending & { readonly stderr: Uint8Array }): string {
  const complaint = run.cutOff ? '' : complaintIn(run.stderr);
  return `${describeEnding(run, run.cutOff !== null)}${complaint && `, saying “${complaint}”`}`;
}
