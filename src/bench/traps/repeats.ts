// Gives a case some of its inputs several times running, which shows whether it remembers them.
import type { CaseRunner, CallWatcher } from '../measure/case-runner.ts';
import { nsPerMs, type Clock } from '../measure/clock.ts';
import type { Settings } from '../options.ts';
import { outlineOf, steadyAnswer, type Example, type Outline } from './outline.ts';

const MAX_EXAMPLES = 200;

/**
 * The processor's caches and branch predictor also gain from a repeat. They learn two inputs about
 * as well as one, so a small gain over two is telling, but over many it takes a large one.
 */
const trials = [
  { inputs: 2, tellingGain: 2.5 },
  { inputs: 2000, tellingGain: 12 },
];
const rounds = { fewest: 2, most: 8 };
/** A repeat can take a path that was never optimised. A call this quick needs a warm-up for that. */
const QUICK_CALL_MS = 0.005;
/** The repeats of a case that is on the line must still take some ticks. */
const shortestRound = { ms: 1, repeatTicks: 8, calls: 6 };

/** `count` items, evenly spaced. */
function spread(items: readonly unknown[], count: number): unknown[] {
  const length = Math.min(count, items.length);
  return Array.from({ length }, (_, at) => items[Math.floor(((at + 0.5) * items.length) / length)]);
}

export class Repeater {
  readonly #runner: CaseRunner;
  readonly #inputs: readonly unknown[];
  readonly #callMs: number;
  readonly #clock: Clock;
  readonly #settings: Settings;

  constructor(runner: CaseRunner, nsPerOp: number, clock: Clock, settings: Settings) {
    this.#runner = runner;
    this.#callMs = nsPerOp / nsPerMs;
    const hasTime = this.#callMs * shortestRound.calls <= settings.maxTimeMs;
    this.#inputs = hasTime ? [...new Set(runner.inputs)] : [];
    this.#clock = clock;
    this.#settings = settings;
  }

  /** What it returns for as many inputs as there is time for. */
  async examples(): Promise<Example[]> {
    const deadline = this.#clock.now() + this.#settings.maxTimeMs / 10;
    const examples: Example[] = [];
    for (const input of spread(this.#inputs, MAX_EXAMPLES)) {
      if (this.#clock.now() > deadline) break;
      const answers: Outline[] = [];
      const watcher: CallWatcher = {
        beforeCall() {},
        afterCall: ({ result }) => answers.push(outlineOf(result)),
      };
      for (let call = 0; call < 2; call++) await this.#time([input], 1, watcher);
      examples.push({ input: outlineOf(input), answer: steadyAnswer(answers) });
    }
    return examples;
  }

  /** At least how many times quicker a repeated input is, if that is telling. */
  async gain(): Promise<number | undefined> {
    const { now, tickMs } = this.#clock;
    const deadline = now() + this.#settings.maxTimeMs;
    const warmAt = this.#callMs < QUICK_CALL_MS ? now() + this.#settings.warmUpMs : 0;
    for (const trial of trials) {
      const roundMs = Math.max(
        shortestRound.ms,
        shortestRound.repeatTicks * trial.tellingGain * tickMs,
      );
      const calls = Math.ceil(roundMs / this.#callMs);
      const inputs = spread(this.#inputs, Math.min(trial.inputs, Math.max(calls, 2)));
      if (inputs.length < 2) return undefined;
      const each = Math.ceil(calls / inputs.length);
      // Noise only adds time, so the quickest round of each kind is the truest. A long round is
      // always interrupted on a busy machine, so the case's own figure counts as one.
      let [repeatedMs, variedMs, gain] = [Infinity, each * inputs.length * this.#callMs, NaN];
      for (let round = 1; now() < deadline; round++) {
        let sumMs = tickMs;
        for (const input of inputs) {
          await this.#time([input], 1);
          sumMs += await this.#time([input], each);
        }
        repeatedMs = Math.min(repeatedMs, sumMs);
        variedMs = Math.min(variedMs, await this.#time(inputs, each * inputs.length));
        gain = variedMs / repeatedMs;
        if (Number.isNaN(gain)) return undefined;
        const isTelling = gain >= trial.tellingGain;
        if (isTelling ? round >= rounds.most : round >= rounds.fewest && now() >= warmAt) break;
      }
      if (gain >= trial.tellingGain) return gain;
    }
    return undefined;
  }

  async #time(inputs: readonly unknown[], calls: number, watcher?: CallWatcher): Promise<number> {
    if (this.#settings.signal?.aborted) return NaN;
    this.#runner.loop.feed(inputs);
    return (await this.#runner.runBatch(calls, watcher))?.timedMs ?? NaN;
  }
}
