import { currentEnvironment } from '../../../../bench/index.ts';
import {
  benchTask,
  Sandbox,
  type BenchEvent,
  type Measurement,
} from '../../../../sandbox/index.ts';
import { formatRunError, problemOf } from '../../../shared/editor/run-error.ts';
import type { Problem } from '../../../shared/editor/selection.ts';
import { randomId } from '../../../shared/storage/item.ts';
import type { Run } from './run.ts';

/** Runs a benchmark in the sandbox and keeps how far it has come. */
export class BenchRunner {
  status = $state<'idle' | 'running' | 'done' | 'failed' | 'stopped'>('idle');
  /** How far the suite that is being measured has come, if one has begun. */
  fraction = $state<number>();
  measurements = $state.raw<Measurement[]>([]);
  /** What the snippet printed, safe for a terminal. */
  output = $state('');
  failure = $state.raw<{ problem: Problem; code: string }>();
  runCount = $state(0);
  readonly sandbox = new Sandbox();

  /** Resolves with what was measured, however the run ended, unless a newer run replaced it. */
  async run(code: string): Promise<Run | undefined> {
    this.sandbox.stop();
    const count = ++this.runCount;
    this.status = 'running';
    this.fraction = this.failure = undefined;
    this.measurements = [];
    this.output = '';

    const startedAt = Date.now();
    let wasHidden = false;
    const noteHiding = (): boolean =>
      (wasHidden ||= document.hidden || document.visibilityState === 'hidden');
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

    noteHiding();
    document.addEventListener('visibilitychange', noteHiding);
    const outcome = await this.sandbox.run(benchTask, { code }, { onEvent, onOutput });
    document.removeEventListener('visibilitychange', noteHiding);
    if (count !== this.runCount) return undefined;

    this.status = outcome.status;
    if (outcome.status === 'failed') {
      const problem = problemOf(outcome.error);
      this.failure = problem && { problem, code };
      this.output += (/[^\n]$/.test(this.output) ? '\n' : '') + formatRunError(outcome.error, code);
    }
    const { measurements } = this;
    const environment = currentEnvironment();
    return { id: randomId(), startedAt, code, environment, measurements, wasHidden, pinned: false };
  }
}
