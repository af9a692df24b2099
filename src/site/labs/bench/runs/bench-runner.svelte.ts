import { currentEnvironment, type Warning } from '../../../../bench/index.ts';
import { benchTask, loadBoxCompiler, Sandbox } from '../../../../sandbox/index.ts';
import type { BenchEvent, BenchInput, Boxes, Measurement } from '../../../../sandbox/index.ts';
import type { Outcome, ProgramText } from '../../../../sandbox/index.ts';
import { errorMessage } from '../../../shared/components/error-message.ts';
import { formatRunError, problemOf } from '../../../shared/editor/run-error.ts';
import { randomId } from '../../../shared/storage/item.ts';
import { isBoxes, type BenchProblem, type BenchState } from '../state.ts';
import { casesOf, type Run } from './run.ts';

type Allowed = Warning['code'][];
/** What a run was of, in the end. */
type Subject = Pick<Run, 'code' | 'boxes' | 'refreshedAs'>;

export interface Failure {
  readonly state: BenchState;
  readonly message: string;
  readonly problem?: BenchProblem;
}

/** Runs a benchmark in the sandbox and keeps how far it has come. */
export class BenchRunner {
  status = $state<'idle' | 'running' | 'done' | 'failed' | 'stopped'>('idle');
  /** How far the suite that is being measured has come, if one has begun. */
  fraction = $state<number>();
  measurements = $state.raw<Measurement[]>([]);
  /** What the snippet printed, safe for a terminal. It only grows while `passCount` stays. */
  output = $state('');
  failure = $state.raw<Failure>();
  runCount = $state(0);
  /** Boxes whose set-up turns out to be changed take two passes. */
  passCount = $state(0);
  readonly sandbox = new Sandbox();
  #current = new AbortController();

  /** Resolves with what was measured, however the run ended, unless a newer run replaced it. */
  async run(state: BenchState, allow: Allowed = []): Promise<Run | undefined> {
    this.stop();
    const { signal } = (this.#current = new AbortController());
    const count = ++this.runCount;
    this.status = 'running';
    this.failure = undefined;
    this.#beginPass();

    const startedAt = Date.now();
    let wasHidden = false;
    const noteHiding = (): boolean =>
      (wasHidden ||= document.hidden || document.visibilityState === 'hidden');
    noteHiding();
    document.addEventListener('visibilitychange', noteHiding);
    const subject = await (isBoxes(state)
      ? this.#runBoxes(state, allow, signal)
      : this.#runCode(state.code, allow, signal));
    document.removeEventListener('visibilitychange', noteHiding);
    if (count !== this.runCount || !subject) return undefined;

    return {
      id: randomId(),
      startedAt,
      ...subject,
      ...(allow.length > 0 && { overruled: allow }),
      environment: currentEnvironment(),
      measurements: this.measurements,
      wasHidden,
      pinned: false,
    };
  }

  stop(): void {
    this.#current.abort();
    this.sandbox.stop();
    if (this.status === 'running') this.status = 'stopped';
  }

  async #runCode(code: string, allow: Allowed, signal: AbortSignal): Promise<Subject> {
    const outcome = await this.#pass({ code, allow });
    if (signal.aborted) return { code };
    this.status = outcome.status;
    if (outcome.status === 'failed') {
      const { error } = outcome;
      this.failure = { state: { code }, message: error.message, problem: problemOf(error) };
      this.output += (/[^\n]$/.test(this.output) ? '\n' : '') + formatRunError(error, code);
    }
    return { code };
  }

  async #runBoxes(boxes: Boxes, allow: Allowed, signal: AbortSignal): Promise<Subject | undefined> {
    let program = await this.#compile(boxes, boxes.setupRuns === 'each-call', signal);
    if (!program) return undefined;
    const endsAtChange =
      boxes.setupRuns === 'as-needed' && boxes.cases.some(({ code }) => code.trim());
    let refreshedAs = endsAtChange ? (await loadBoxCompiler()).whyFresh(boxes) : undefined;
    let outcome: Outcome<undefined> | undefined;
    if (refreshedAs === undefined) {
      outcome = await this.#pass({ code: program.code, allow, endsAtChange });
      const warnings =
        endsAtChange && !signal.aborted ? casesOf(this).flatMap((some) => some.warnings) : [];
      refreshedAs = warnings.find(({ code }) => code === 'changed-input')?.cause;
    }
    if (!outcome || refreshedAs !== undefined) {
      program = await this.#compile(boxes, true, signal);
      if (!program) return undefined;
      this.#beginPass();
      outcome = await this.#pass({ code: program.code, allow });
    }

    const subject = { code: program.code, boxes, ...(refreshedAs && { refreshedAs }) };
    this.measurements = this.measurements.map((each) => withPlacesInBoxes(each, program));
    if (signal.aborted) return subject;
    this.status = outcome.status;
    if (outcome.status === 'failed') {
      const message = `${outcome.error.name}: ${outcome.error.message}`;
      const place = outcome.error.frames.map(program.locate).find(Boolean);
      this.failure = { state: boxes, message, problem: place && { ...place, message } };
    }
    return subject;
  }

  /** Undefined if the run was stopped meanwhile, or has failed. */
  async #compile(
    boxes: Boxes,
    isFresh: boolean,
    signal: AbortSignal,
  ): Promise<ProgramText | undefined> {
    let compiler;
    try {
      compiler = await loadBoxCompiler();
      return signal.aborted ? undefined : compiler.toSuite(boxes, isFresh);
    } catch (error) {
      if (signal.aborted) return undefined;
      const place = compiler && error instanceof compiler.BoxError ? error.position : undefined;
      const message = place ? String(error) : errorMessage(error);
      this.status = 'failed';
      this.failure = { state: boxes, message, problem: place && { ...place, message } };
      return undefined;
    }
  }

  #beginPass(): void {
    this.passCount++;
    this.fraction = undefined;
    this.measurements = [];
    this.output = '';
  }

  #pass(input: BenchInput): Promise<Outcome<undefined>> {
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
    return this.sandbox.run(benchTask, input, { onEvent, onOutput });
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
