import type { RunEnding, RunHistory } from '../../sandbox/index.ts';

export type Tone = 'success' | 'info' | 'warning' | 'danger';

/** "exit 1", "trap" or "cut off" */
export function briefEnding({ exitCode, isCutOff }: RunEnding): string {
  if (isCutOff) return 'cut off';
  return exitCode === null ? 'trap' : `exit ${exitCode}`;
}

export interface Failure {
  /** Completes "the reader …". */
  phrase: string;
  label: string;
  /** A failure that the reader meant, or one that befell it. */
  tone: 'info' | 'warning';
}

const LONGEST_COMPLAINT = 120;

/** How a run failed, or undefined if it exited with 0. */
export function failureOf({ ending, thrown, complaint }: RunHistory): Failure | undefined {
  const { exitCode, trap, isCutOff } = ending;
  if (exitCode === 0) return undefined;
  if (thrown?.code === 'Unexpected') {
    return { phrase: `crashed on an unexpected ${thrown.errno}`, label: 'crash', tone: 'warning' };
  }
  if (thrown) return { phrase: `reported ${thrown.code}`, label: thrown.code, tone: 'info' };
  if (isCutOff) return { phrase: `was ${trap}`, label: briefEnding(ending), tone: 'warning' };

  const isLong = complaint.length > LONGEST_COMPLAINT;
  const said = isLong ? `${complaint.slice(0, LONGEST_COMPLAINT).toWellFormed()}…` : complaint;
  const saying = said && `, saying “${said}”`;
  return exitCode === null
    ? { phrase: `crashed (${trap})${saying}`, label: 'crash', tone: 'warning' }
    : { phrase: `exited with ${exitCode}${saying}`, label: briefEnding(ending), tone: 'info' };
}
