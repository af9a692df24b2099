import { checkAmount, describeFailure, pause, startStopwatch } from '../../process/index.ts';
import type { FrameMapper } from '../../process/index.ts';
import { checkOptions, processKeys } from '../../wasi/engine.ts';
import type { AllowanceName } from '../judge/allowances.ts';
import { applyCheck, type Check } from '../judge/check.ts';
import type { Judgement } from '../judge/judge.ts';
import type { Result } from '../judge/result.ts';
import { NotRepeated } from '../programs/call-tree.ts';
import type { RepeatOptions } from '../programs/program.ts';
import type { Finding } from '../report/finding.ts';
import { Findings } from '../report/findings.ts';
import { conclusionOf, stopReasons } from '../report/summary.ts';
import type { Peer } from './orders/interleave.ts';
import type { Scheduler } from './scheduler/scheduler.ts';
import type { Survey } from './survey.ts';

/** What every search takes. A function has no use for `preopens`, `terminal` or `runtime`. */
export interface SearchOptions extends RepeatOptions {
  /** Your own invariant over each distinct result and its tree. */
  readonly check?: Check;
  /** Runs after a crash in place of the program's next start. The files are judged as it leaves them. */
  readonly recover?: Peer;
  /** The most points to cover. The default is 10,000, or 10 if the undisturbed run is cut off. */
  readonly maxPoints?: number;
  /** The time after which no further run is begun: processor time, in Node. The default is 30,000. */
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

/** What every search gives. */
export interface SearchResult {
  /** What is wrong, grouped by cause, the worst first. */
  readonly findings: readonly Finding[];
  /** Why an empty `findings` would prove nothing, a sentence for each reason. Empty if it would. */
  readonly unproved: readonly string[];
  /** What it let pass although no serial order has it, because careful code has it too. */
  readonly allowances: readonly AllowanceName[];
  /** Options that were ignored, each with the nearest known one. */
  readonly warnings: readonly string[];
  /** Null if it went through to its end. */
  readonly stoppedBy: SweepStop | null;
  /** How many times the program was run. */
  readonly runsMade: number;
  /** What it covered and what it found, in a few sentences. */
  readonly summary: string;
}

const DEFAULT_MAX_POINTS = 10_000;
const DEFAULT_MAX_MILLISECONDS = 30_000;
/** How often the event loop gets a turn, so that a Stop can arrive. */
const MILLISECONDS_BETWEEN_PAUSES = 50;

// prettier-ignore
export const searchKeys = [
  ...processKeys, 'seed', 'readStack', 'check', 'maxPoints', 'maxMilliseconds', 'signal', 'mapFrame',
  'onProgress', 'onFinding', 'recover',
];

/** What every search keeps as it goes: its findings, its doubts, and when to stop. */
export class Search {
  readonly findings: Findings;
  readonly unproved: string[] = [];
  readonly maxPoints: number;
  stoppedBy: SweepStop | null = null;
  /** How much of its time it has used, from 0 to 1. Asking is slow, so it is updated only at each pause. */
  timeUsed = 0;
  readonly #warnings: string[];
  readonly #allowances = new Set<AllowanceName>();
  readonly #spent = startStopwatch();
  #nextPause = 0;

  constructor(
    private readonly name: 'sweep' | 'explore' | 'interleave',
    readonly options: SearchOptions,
    keys: string[],
  ) {
    for (const limit of ['maxPoints', 'maxMilliseconds'] as const)
      checkAmount(limit, options[limit] ?? 0);
    if (options.check !== undefined && typeof options.check !== 'function') {
      throw new TypeError('check must be a function of a result and its tree.');
    }
    this.#warnings = checkOptions(name, options, keys);
    if (name !== 'sweep' && options.runtime === 'wasmer') {
      throw new TypeError(
        `${name} cannot see which files Wasmer's own calls touch. Give sweep an action instead.`,
      );
    }
    this.maxPoints = options.maxPoints ?? DEFAULT_MAX_POINTS;
    this.findings = new Findings(options, name);
  }

  /** It also lets other work in. */
  async mustStop(): Promise<boolean> {
    if (performance.now() >= this.#nextPause) {
      await pause();
      this.timeUsed = this.#spent() / (this.options.maxMilliseconds ?? DEFAULT_MAX_MILLISECONDS);
      this.#nextPause = performance.now() + MILLISECONDS_BETWEEN_PAUSES;
    }
    if (this.options.signal?.aborted) this.stoppedBy ??= 'signal';
    if (this.timeUsed > 1) this.stoppedBy ??= 'maxMilliseconds';
    return this.stoppedBy !== null;
  }

  /** Gives a check the last word, and notes what was let pass. */
  settle(result: Result, judgement: Judgement, check: Check | undefined): Promise<Judgement> {
    if (judgement.allowance) this.#allowances.add(judgement.allowance);
    return applyCheck(check, result, judgement);
  }

  /** Gives nothing if a process goes another way on the same answers. */
  async unlessErratic<Value>(work: () => Promise<Value>): Promise<Value | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof NotRepeated)) throw error;
      this.#noteErratic();
      return undefined;
    }
  }

  /** Notes what is wrong with the undisturbed run itself, so that nothing can be proved from it. */
  async doubt({ trial, repeats }: Survey): Promise<void> {
    const { unproved } = this;
    if (trial.cutOff) unproved.push(`The undisturbed run was ${trial.trap}.`);
    else if (trial.exitCode !== 0)
      unproved.push(`The undisturbed run fails: it ${describeFailure(trial)}.`);
    else {
      const { checkFailure } = await applyCheck(this.options.check, trial);
      if (checkFailure) unproved.push(`The undisturbed run fails the check: ${checkFailure}.`);
      if (trial.used.points === 0) unproved.push('There are no file system calls to sweep.');
    }
    if (!repeats) this.#noteErratic();
  }

  /** `effort` is what the summary begins with. */
  async conclude({ programs, shared }: Scheduler, effort: string[]): Promise<SearchResult> {
    const { unproved, stoppedBy } = this;
    if (programs.some(({ isFunction }) => isFunction)) await pause();
    if (shared.hasLooseWork) {
      unproved.push(
        'Work was still pending when the function returned, so some of its calls were missed. Await it, or return its promise.',
      );
    }
    const what = this.name === 'sweep' ? 'sweep' : 'search';
    if (stoppedBy) unproved.push(`The ${what} was cut short: ${stopReasons[stoppedBy]}.`);
    const findings = this.findings.worstFirst();
    const result = {
      findings,
      unproved,
      allowances: [...this.#allowances],
      warnings: this.#warnings,
    };
    const summary = [...effort, ...conclusionOf(result)].join(' ');
    return { ...result, stoppedBy, runsMade: shared.runs, summary };
  }

  #noteErratic(): void {
    const { message } = new NotRepeated();
    if (!this.unproved.includes(message)) this.unproved.push(message);
  }
}
