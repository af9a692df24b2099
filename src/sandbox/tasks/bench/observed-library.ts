import * as bench from '../../../bench/index.ts';
import type { TaskContext } from '../../task.ts';
import { holdOpen } from '../../worker/activity.ts';
import type { BenchEvent } from './contract.ts';
import { benchLimits, type Measurement } from './measurement.ts';
import { scalingMeasurement, suiteMeasurement } from './to-measurement.ts';

interface ObservedLibrary {
  /** `stdlab/bench`, behaving as ever, but also telling the page what it measures. */
  readonly library: typeof bench;
  /** The suites that have not been run since they were made, or since their last case was added. */
  readonly unrun: ReadonlySet<bench.Suite>;
}

const interimEveryMs = 250;
/** Interim results are worked out in the cases' time, so they get only a small share of it. */
const interimShare = 0.03;

export function observeLibrary(page: TaskContext<BenchEvent>): ObservedLibrary {
  const unrun = new Set<bench.Suite>();
  let begun = 0;

  /** Gives a function that sends one measurement, as often as it changes. */
  function beginMeasurement(): (measurement: Measurement) => void {
    const index = begun++;
    if (index === benchLimits.measurements) {
      page.write('stderr', `Only the first ${index} suites of a run are charted.\n`);
    }
    return (measurement) => {
      if (index < benchLimits.measurements) page.emit({ type: 'measurement', index, measurement });
    };
  }

  class Suite extends bench.Suite {
    readonly #onProgress: bench.RunOptions['onProgress'];

    constructor(options: bench.RunOptions = {}) {
      super(options);
      this.#onProgress = options.onProgress;
      unrun.add(this);
    }

    override add<Input = undefined>(
      name: string,
      body: bench.CaseBody<Input>,
      options?: bench.CaseOptions<Input>,
    ): this {
      unrun.add(super.add(name, body, options));
      return this;
    }

    override sweep<Input = number>(
      name: string,
      options: bench.SweepOptions<Input>,
      body: bench.CaseBody<Input>,
    ): this {
      unrun.add(super.sweep(name, options, body));
      return this;
    }

    override async run(options: bench.RunOptions = {}): Promise<bench.CaseResult[]> {
      unrun.delete(this);
      const send = beginMeasurement();
      let nextInterim = 0;
      const onProgress = (progress: bench.Progress): void => {
        (options.onProgress ?? this.#onProgress)?.(progress);
        page.emit({ type: 'progress', fraction: progress.fraction });
        const start = performance.now();
        if (start < nextInterim) return;
        send(suiteMeasurement(progress.results()));
        nextInterim = start + Math.max(interimEveryMs, (performance.now() - start) / interimShare);
      };
      const results = await holdOpen(super.run({ ...options, onProgress }));
      if (results.length > benchLimits.cases) {
        page.write('stderr', `Only the first ${benchLimits.cases} cases of a suite are charted.\n`);
      }
      send(suiteMeasurement(results));
      return results;
    }
  }

  const measureScaling: typeof bench.measureScaling = async (name, options, body) => {
    const send = beginMeasurement();
    const onProgress = (progress: { fraction: number }): void => {
      options.onProgress?.(progress);
      page.emit({ type: 'progress', fraction: progress.fraction });
    };
    const result = await holdOpen(bench.measureScaling(name, { ...options, onProgress }, body));
    send(scalingMeasurement(result));
    return result;
  };

  return { library: { ...bench, Suite, measureScaling }, unrun };
}
