import * as bench from '../../../bench/index.ts';
import type { TaskContext } from '../../task.ts';
import { holdOpen } from '../../worker/activity.ts';
import type { BenchEvent, BenchInput } from './contract.ts';
import { benchLimits, type Measurement } from './measurement.ts';
import { sourceTraps } from './source-traps.ts';
import { scalingMeasurement, suiteMeasurement } from './to-measurement.ts';

interface ObservedLibrary {
  /** `stdlab/bench`, behaving as ever, but also telling the page what it measures. */
  readonly library: typeof bench;
  /** The suites that have not been run since they were made, or since their last case was added. */
  readonly unrun: ReadonlySet<bench.Suite>;
}

/** What the lab adds to every suite's options. */
type Additions = Partial<BenchInput> & Pick<bench.RunOptions, 'watch'>;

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
    /** By the name of a case or a sweep. */
    readonly #bodies = new Map<string, unknown>();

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
      unrun.add(super.add(name, body, withSameFirstInputs(options)));
      this.#bodies.set(name, body);
      return this;
    }

    override sweep<Input = number>(
      name: string,
      options: bench.SweepOptions<Input>,
      body: bench.CaseBody<Input>,
    ): this {
      unrun.add(super.sweep(name, withSameFirstInputs(options), body));
      this.#bodies.set(name, body);
      return this;
    }

    override async run(options: bench.RunOptions = {}): Promise<bench.CaseResult[]> {
      unrun.delete(this);
      const send = beginMeasurement();
      const given = { ...this.#options, ...options };
      const ending = additions.endsAtChange ? new AbortController() : undefined;
      const allow = additions.allow?.concat(given.allow ?? []) ?? given.allow;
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
          allow,
        }),
      );
      if (results.length > benchLimits.cases) {
        page.write('stderr', `Only the first ${benchLimits.cases} cases of a suite are charted.\n`);
      }
      const trapsIn = sourceTraps(additions.code ?? '', results);
      const withTraps = results.slice(0, benchLimits.cases).map((result) => {
        const traps = trapsIn(this.#bodies.get(result.sweep?.name ?? result.name), result);
        const wanted = traps.filter(({ code }) => !allow?.includes(code));
        return { ...result, warnings: [...result.warnings, ...wanted] };
      });
      send(suiteMeasurement(withTraps));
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
function withSameFirstInputs<Options>(options: Options): Options {
  const setupEach: unknown = Reflect.get(Object(options), 'setupEach');
  if (typeof setupEach !== 'function') return options;
  /** By size, in a sweep. */
  const runs = new Map<unknown, number>();
  const seeded = async (size: unknown[]): Promise<unknown> => {
    const { random } = Math;
    const modulus = 2 ** 31 - 1;
    let state = 20_240_229;
    Math.random = () => (state = (state * 48_271) % modulus) / modulus;
    try {
      return await setupEach(...size);
    } finally {
      Math.random = random;
    }
  };
  const counting = (...size: unknown[]): unknown => {
    const run = runs.get(size[0]) ?? 0;
    runs.set(size[0], run + 1);
    return run < SAME_INPUTS ? seeded(size) : setupEach(...size);
  };
  return { ...options, setupEach: counting };
}
