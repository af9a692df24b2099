// Gives a case some of its inputs several times running, which shows whether it remembers them.
import type { CallWatcher } from '../measure/case-runner.ts';
import { nsPerMs } from '../measure/clock.ts';
import type { Sampler } from '../measure/sampler.ts';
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
/** A round must be long enough for the clock to time the repeats, even at the telling gain. */
const shortestRound = { ms: 1, repeatTicks: 8, calls: 6 };

/** `count` items, evenly spaced. */
function spread(items: readonly unknown[], count: number): unknown[] {
  const length = Math.min(count, items.length);
  return Array.from({ length }, (_, at) => items[Math.floor(((at + 0.5) * items.length) / length)]);
}

/** Once timing is over, sees what a case with a list does when it gets an input twice running. */
export async function repeatInputs(sampler: Sampler): Promise<void> {
  const { runner, watch, settings } = sampler;
  if (watch.inputKind !== 'list' || watch.data.fault || settings.iterations) return;
  const callMs = sampler.timing().nsPerOp / nsPerMs;
  const hasTime = callMs * shortestRound.calls <= settings.maxTimeMs;
  const distinct = hasTime ? [...new Set(runner.inputs)] : [];
  const counts = [...runner.counts];
  await sampler.attempt(async () => {
    watch.examples = await examplesOf(sampler, distinct);
    watch.repeatGain = await gainOf(sampler, distinct, callMs);
  });
  Object.assign(runner.counts, counts);
}

/** What it returns for as many inputs as there is time for. */
async function examplesOf(sampler: Sampler, distinct: readonly unknown[]): Promise<Example[]> {
  const deadline = sampler.clock.now() + sampler.settings.maxTimeMs / 10;
  const examples: Example[] = [];
  for (const input of spread(distinct, MAX_EXAMPLES)) {
    if (sampler.clock.now() > deadline) break;
    const answers: Outline[] = [];
    const watcher: CallWatcher = { afterCall: ({ result }) => answers.push(outlineOf(result)) };
    for (let call = 0; call < 2; call++) await time(sampler, [input], 1, watcher);
    examples.push({ input: outlineOf(input), answer: steadyAnswer(answers) });
  }
  return examples;
}

/** At least how many times quicker a repeated input is, or 0 if that is not telling. */
async function gainOf(sampler: Sampler, distinct: unknown[], callMs: number): Promise<number> {
  const { now, tickMs } = sampler.clock;
  const deadline = now() + sampler.settings.maxTimeMs;
  const warmAt = callMs < QUICK_CALL_MS ? now() + sampler.settings.warmUpMs : 0;
  for (const { inputs: most, tellingGain } of trials) {
    const roundMs = Math.max(shortestRound.ms, shortestRound.repeatTicks * tellingGain * tickMs);
    const calls = Math.ceil(roundMs / callMs);
    const inputs = spread(distinct, Math.min(most, Math.max(calls, 2)));
    if (inputs.length < 2) return 0;
    const each = Math.ceil(calls / inputs.length);
    // Noise only adds time, so the quickest round of each kind is the truest. A long round is
    // always interrupted on a busy machine, so the case's own figure counts as one.
    let [repeatedMs, variedMs, gain] = [Infinity, each * inputs.length * callMs, NaN];
    for (let round = 1; now() < deadline; round++) {
      let sumMs = tickMs;
      for (const input of inputs) {
        await time(sampler, [input], 1);
        sumMs += await time(sampler, [input], each);
      }
      repeatedMs = Math.min(repeatedMs, sumMs);
      variedMs = Math.min(variedMs, await time(sampler, inputs, each * inputs.length));
      gain = variedMs / repeatedMs;
      if (Number.isNaN(gain)) return 0;
      const isTelling = gain >= tellingGain;
      if (isTelling ? round >= rounds.most : round >= rounds.fewest && now() >= warmAt) break;
    }
    if (gain >= tellingGain) return gain;
  }
  return 0;
}

async function time(
  { runner, settings }: Sampler,
  inputs: readonly unknown[],
  calls: number,
  watcher?: CallWatcher,
): Promise<number> {
  if (settings.signal?.aborted) return NaN;
  runner.loop.feed(inputs);
  return (await runner.runBatch(calls, watcher))?.timedMs ?? NaN;
}
