import { checkAmount } from '../../wasi/engine.ts';
import { applyCheck, type Check } from '../judge/check.ts';
import { resultOf } from '../judge/judge.ts';
import type { Finding } from '../report/finding.ts';
import type { FrameMapper } from '../../process/frames.ts';
import { nextTurn } from '../../process/globals.ts';
import type { RepeatOptions } from '../programs/options.ts';
import { complaintIn } from '../../process/words.ts';
import type { Survey } from './survey.ts';

/** What {@link sweep} and {@link explore} both take. A function has no use for `preopens`, `terminal` or `runtime`. */
export interface SearchOptions extends RepeatOptions {
  /** Your own invariant over each distinct result and its tree. */
  readonly check?: Check;
  /** The most points to cover. The default is 10,000, or 10 if the undisturbed run is cut off. */
  readonly maxPoints?: number;
  /** The time after which no further run is begun. The default is 30,000. */
  readonly maxMilliseconds?: number;
  /** Stops the search, which then resolves with what it has. */
  readonly signal?: AbortSignal;
  /** Turns a script's stack frame into the place in its source, or drops it. */
  readonly mapFrame?: FrameMapper;
  /** Called for each finding as it is first met. Its `points` go on growing. */
  readonly onFinding?: (finding: Finding) => void;
}

/** Why a search ended early. `output` means that its outcomes hold 64 MiB. */
export type SweepStop = 'signal' | 'maxPoints' | 'maxMilliseconds' | 'output';

/** What {@link sweep} and {@link explore} both give. */
export interface SearchResult {
  /** What is wrong, grouped by cause, the worst first. */
  readonly findings: readonly Finding[];
  /** Why an empty `findings` would prove nothing, a sentence for each reason. Empty if it would. */
  readonly unproved: readonly string[];
  /** Options that were ignored, each with the nearest known one. */
  readonly warnings: readonly string[];
  /** Null if it went through to its end. */
  readonly stoppedBy: SweepStop | null;
  /** How many times the program was run. */
  readonly runsMade: number;
  /** What it covered and what it found, in a few sentences. */
  readonly summary: string;
}

export const DEFAULT_MAX_POINTS = 10_000;
const DEFAULT_MAX_MILLISECONDS = 30_000;
/** How often the event loop gets a turn, so that a Stop can arrive. */
const MILLISECONDS_BETWEEN_PAUSES = 50;

export function checkSearchOptions(options: SearchOptions): void {
  for (const name of ['maxPoints', 'maxMilliseconds'] as const)
    checkAmount(name, options[name] ?? 0);
  if (options.check !== undefined && typeof options.check !== 'function') {
    throw new TypeError('check must be a function of a result and its tree.');
  }
}

/** Tells a long search when to stop, and lets other work in meanwhile. */
export class Pace {
  readonly #deadline: number;
  #nextPause = 0;

  constructor(private readonly options: SearchOptions) {
    this.#deadline = performance.now() + (options.maxMilliseconds ?? DEFAULT_MAX_MILLISECONDS);
  }

  async reasonToStop(): Promise<SweepStop | null> {
    if (performance.now() >= this.#nextPause) {
      await nextTurn();
      this.#nextPause = performance.now() + MILLISECONDS_BETWEEN_PAUSES;
    }
    if (this.options.signal?.aborted) return 'signal';
    return performance.now() > this.#deadline ? 'maxMilliseconds' : null;
  }
}

/** What is wrong with the undisturbed run itself, so that nothing can be proved from it. */
export async function doubtsAbout(
  { trial, repeats }: Survey,
  check: Check | undefined,
): Promise<string[]> {
  const { exitCode, trap, cutOff, stderr, used } = trial;
  const doubts: string[] = [];
  if (cutOff) doubts.push(`The undisturbed run was ${trap}.`);
  else if (exitCode !== 0) {
    const complaint = complaintIn(stderr);
    const how = trap === null ? `exits with ${exitCode}` : `traps (${trap})`;
    doubts.push(`The undisturbed run fails: it ${how}${complaint && `, saying “${complaint}”`}.`);
  } else {
    const { checkFailure } = await applyCheck(check, resultOf(trial), {
      verdict: 'harmless',
      damaged: [],
    });
    if (checkFailure) doubts.push(`The undisturbed run fails the check: ${checkFailure}.`);
  }
  if (used.points === 0) doubts.push('There are no file system calls to sweep.');
  if (!repeats) {
    doubts.push(
      'The function does not repeat itself even undisturbed, so its runs cannot be compared. ' +
        'Look for state that outlives a run, or a clock or randomness other than Date and Math.random.',
    );
  }
  return doubts;
}

export const LOOSE_WORK =
  'Work was still pending when the function returned, so some of its calls were missed. Await it, or return its promise.';
