/** A lane, and how many steps it takes before the next turn. */
export type Turn = readonly [lane: number, steps: number];

/**
 * Who goes when. After the last turn each lane goes on until it ends or has to wait.
 *
 * - `processes`: a lane is a process, counted from 0, and a step is a point. A lane beyond the programs
 *   that were given is another copy of the first.
 * - `chains`: a lane is a chain of the program's own overlapping calls, and a step is a job or a timer.
 */
export type Schedule =
  { readonly processes: readonly Turn[] } | { readonly chains: readonly Turn[] };

export const MAX_PROCESSES = 8;

/** How long a live process can be held up, in milliseconds. Locks are given up for stale after longer. */
export const LONGEST_DELAY = 4000;

export function turnsOf(schedule: Schedule): readonly Turn[] {
  return 'processes' in schedule ? schedule.processes : schedule.chains;
}

/** The turns with some more steps. */
export function extended(turns: readonly Turn[], lane: number, steps = 1): Turn[] {
  const last = turns.at(-1);
  return last?.[0] === lane ? turns.with(-1, [lane, last[1] + steps]) : [...turns, [lane, steps]];
}

export function checkSchedule(schedule: unknown): void {
  const [[kind, turns] = [], ...more] = Object.entries(schedule ?? {});
  const isWhole = (value: unknown): boolean => Number.isSafeInteger(value) && Number(value) >= 0;
  const isTurn = (turn: unknown): boolean =>
    Array.isArray(turn) && turn.length === 2 && turn.every(isWhole);
  const isKind = (kind === 'processes' || kind === 'chains') && more.length === 0;
  if (!isKind || !Array.isArray(turns) || !turns.every(isTurn)) {
    throw new TypeError('A schedule is { processes } or { chains }, with a list of [lane, steps].');
  }
  if (kind === 'processes' && turns.some(([lane]: Turn) => lane >= MAX_PROCESSES)) {
    throw new RangeError(`A run can have ${MAX_PROCESSES} processes, counted from 0.`);
  }
}
