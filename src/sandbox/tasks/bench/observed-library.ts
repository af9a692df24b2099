import * as bench from '../../../bench/index.ts';
import type { TaskContext } from '../../task.ts';
import { holdOpen } from '../../worker/activity.ts';
import type { BenchEvent, BenchInput } from './contract.ts';
import { benchLimits, type Measurement } from './measurement.ts';
import { scalingMeasurement, suiteMeasurement } from './to-measurement.ts';

interface ObservedLibrary {
  /** `stdlab/bench`, behaving as ever, but also telling the page what it measures. */
  readonly library: typeof bench;
  /** The suites that have not been run since they were made, or since their last case was added. */
  readonly unrun: ReadonlySet<bench.Suite>;
}

/** What the lab adds to every suite's options. */
type Additions = Omit<BenchInput, 'code'> & Pick<bench.RunOptions, 'watch'>;

const interimEveryMs = 250;
/** Interim results are worked out in the cases' time, so they get only a small share of it. */
const interimShare = 0.03;

export function observeLibrary(
  page: TaskContext<BenchEvent>,
  additions: Additions = {},
): ObservedLibrary {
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
    readonly #options: bench.RunOptions;

    constructor(options: bench.RunOptions = {}) {
      super(options);
      this.#options = options;
      unrun.add(this);
    }

    override add<Input = undefined>(
      name: string,
      body: bench.CaseBody<Input>,
      options?: bench.CaseOptions<Input>,
    ): this {
      unrun.add(super.add(name, body, options?.setupEach ? withSameFirstInputs(options) : options));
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
      const given = { ...this.#options, ...options };
      const ending = additions.endsAtChange ? new AbortController() : undefined;
      let nextInterim = 0;
      const onProgress = (progress: bench.Progress): void => {
        given.onProgress?.(progress);
        if (ending && progress.results().some(hasChangedInput)) ending.abort();
        page.emit({ type: 'progress', fraction: progress.fraction });
        const start = performance.now();
        if (start < nextInterim) return;
        send(suiteMeasurement(progress.results()));
        nextInterim = start + Math.max(interimEveryMs, (performance.now() - start) / interimShare);
      };
      const results = await holdOpen(
        super.run({
          ...options,
          onProgress,
          signal: given.signal ?? ending?.signal,
          watch: () => ({ ...additions.watch?.(), ...given.watch?.() }),
          allow: additions.allow?.concat(given.allow ?? []) ?? given.allow,
        }),
      );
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

function hasChangedInput({ warnings }: bench.CaseResult): boolean {
  return warnings.some(({ code }) => code === 'changed-input');
}

/** As many as the library compares the answers of. */
const SAME_INPUTS = 3;

/** Makes `Math.random` repeat itself in the first runs of `setupEach`, so that answers can be compared. */
function withSameFirstInputs<Input>(options: bench.CaseOptions<Input>): bench.CaseOptions<Input> {
  const { setupEach } = options;
  if (typeof setupEach !== 'function') return options;
  let runs = 0;
  const seeded = async (): Promise<Input> => {
    const { random } = Math;
    const modulus = 2 ** 31 - 1;
    let state = 20_240_229;
    Math.random = () => (state = (state * 48_271) % modulus) / modulus;
    try {
      return await setupEach();
    } finally {
      Math.random = random;
    }
  };
  return { ...options, setupEach: () => (runs++ < SAME_INPUTS ? seeded() : setupEach()) };
}
