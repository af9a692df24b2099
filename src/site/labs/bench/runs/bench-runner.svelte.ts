import { currentEnvironment, type Warning } from '../../../../bench/index.ts';
import { benchTask, loadBoxCompiler } from '../../../../sandbox/index.ts';
import type { BenchEvent, BenchInput, Boxes, Measurement } from '../../../../sandbox/index.ts';
import type { Outcome, ProgramText } from '../../../../sandbox/index.ts';
import { formatRunError, problemOf } from '../../../shared/editor/run-error.ts';
import { Runner, type RunContext } from '../../../shared/lab/runner.svelte.ts';
import { randomId } from '../../../shared/storage/item.ts';
import { isBoxes, type BenchProblem, type BenchState } from '../state.ts';
import { casesOf, type Run } from './run.ts';

type Allowed = Warning['code'][];
type Measured = Pick<Run, 'code' | 'boxes' | 'refreshedAs'>;

export interface Failure {
  readonly state: BenchState;
  readonly message: string;
  readonly problem?: BenchProblem;
}

/** Runs a benchmark in the sandbox and keeps how far it has come. */
export class BenchRunner extends Runner {
  /** How far the suite that is being measured has come, if one has begun. */
  fraction = $state<number>();
  measurements = $state.raw<Measurement[]>([]);
  /** What the snippet printed, safe for a terminal. It only grows while `passCount` stays. */
  output = $state('');
  failure = $state.raw<Failure>();
  runCount = $state(0);
  /** Boxes whose set-up turns out to be changed take two passes. */
  passCount = $state(0);
  /** The code and boxes of the latest pass. */
  #measured: Measured | undefined;

  /** Resolves with what was measured, however the run ended, unless a newer run replaced it. */
  async run(state: BenchState, allow: Allowed = []): Promise<Run | undefined> {
    this.reset();
    this.runCount++;
    this.#measured = undefined;
    this.#beginPass();

    const startedAt = Date.now();
    let wasHidden = false;
    const noteHiding = (): boolean =>
      (wasHidden ||= document.hidden || document.visibilityState === 'hidden');
    noteHiding();
    document.addEventListener('visibilitychange', noteHiding);
    const outcome = await this.start((context) =>
      isBoxes(state)
        ? this.#runBoxes(state, allow, context)
        : this.#runCode(state.code, allow, context),
    );
    document.removeEventListener('visibilitychange', noteHiding);
    if (outcome?.status === 'failed') this.failure ??= { state, message: outcome.error.message };
    if (!outcome || !this.#measured) return undefined;

    return {
      id: randomId(),
      startedAt,
      ...(this.#measured as Measured),
      ...(allow.length > 0 && { overruled: allow }),
      environment: currentEnvironment(),
      measurements: this.measurements,
      wasHidden,
      pinned: false,
    };
  }

  async #runCode(code: string, allow: Allowed, context: RunContext): Promise<Outcome<undefined>> {
    this.#measured = { code };
    const outcome = await this.#pass({ code, allow }, context);
    if (outcome.status === 'failed') {
      const { error } = outcome;
      this.failure = { state: { code }, message: error.message, problem: problemOf(error) };
      this.output += (/[^\n]$/.test(this.output) ? '\n' : '') + formatRunError(error, code);
    }
    return outcome;
  }

  async #runBoxes(boxes: Boxes, allow: Allowed, context: RunContext): Promise<Outcome<undefined>> {
    const { toSuite, whyFresh, BoxError } = await loadBoxCompiler();
    const blame = (message: string, place: ReturnType<ProgramText['locate']>): void => {
      this.failure = { state: boxes, message, problem: place && { ...place, message } };
    };
    const pass = async (
      endsAtChange: boolean,
      refreshedAs?: string,
    ): Promise<Outcome<undefined>> => {
      context.signal.throwIfAborted();
      const program = toSuite(boxes, boxes.setupRuns === 'each-call' || refreshedAs !== undefined);
      const { code, locate } = program;
      this.#beginPass();
      this.#measured = { code, boxes, ...(refreshedAs && { refreshedAs }) };
      const outcome = await this.#pass({ code, allow, endsAtChange }, context);
      if (context.isLatest())
        this.measurements = this.measurements.map((each) => withPlacesInBoxes(each, program));
      if (outcome.status === 'failed') {
        const { name, message, frames } = outcome.error;
        blame(`${name}: ${message}`, frames.map(locate).find(Boolean));
      }
      return outcome;
    };

    try {
      if (boxes.setupRuns !== 'as-needed' || boxes.cases.every(({ code }) => !code.trim()))
        return await pass(false);
      // The boxes are compiled first, since that is what reports an error in them.
      context.signal.throwIfAborted();
      toSuite(boxes, false);
      let reason = whyFresh(boxes);
      if (reason === undefined) {
        const outcome = await pass(true);
        const warnings = casesOf(this).flatMap((some) => some.warnings);
        reason = warnings.find(({ code }) => code === 'changed-input')?.cause;
        if (reason === undefined) return outcome;
      }
      return await pass(false, reason);
    } catch (error) {
      if (error instanceof BoxError) blame(String(error), error.position);
      throw error;
    }
  }

  #beginPass(): void {
    this.passCount++;
    this.fraction = this.failure = undefined;
    this.measurements = [];
    this.output = '';
  }

  #pass(input: BenchInput, { sandbox }: RunContext): Promise<Outcome<undefined>> {
    const byIndex: Measurement[] = [];
    const onEvent = (event: BenchEvent): void => {
      if (event.type === 'progress') this.fraction = event.fraction;
      else {
        byIndex[event.index] = event.measurement;
        this.measurements = byIndex.filter(
          (each) => each.kind !== 'suite' || each.cases.length > 0,
        );
      }
    };
    const onOutput = (text: string): void => void (this.output += text);
    return sandbox.run(benchTask, input, { onEvent, onOutput });
  }
}

function withPlacesInBoxes(measurement: Measurement, { locate }: ProgramText): Measurement {
  if (measurement.kind !== 'suite') return measurement;
  const cases = measurement.cases.map((each) => ({
    ...each,
    thrownAt: each.thrownAt && locate(each.thrownAt),
  }));
  return { ...measurement, cases };
}
