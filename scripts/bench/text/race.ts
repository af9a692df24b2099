import { cpuMilliseconds } from '../fs/cpu-time.ts';

/** Contenders that do one job, and so must give one answer. */
export type Job<Input> = Record<string, (input: Input) => number>;

const minRounds = 3;
const millisecondsPerContender = 80;
/** Short enough to fit in one time slice on a busy machine, and long enough for a browser's clock. */
const minTurnMilliseconds = 1.5;

/**
 * Each contender's milliseconds for one pass over the inputs. They take turns, and each keeps its
 * lower quartile: that leaves out the turns that were interrupted, and also the one lucky turn.
 */
export function race<Input>(job: Job<Input>, inputs: readonly Input[]): Map<string, number> {
  const contenders = Object.entries(job).map(([name, run]) => ({
    name,
    run,
    times: [] as number[],
  }));
  const answers = new Set<number>();
  let budget = millisecondsPerContender * contenders.length;
  for (let round = 0; round < minRounds || budget > 0; round++) {
    for (const { run, times } of contenders) {
      let passes = 0;
      const elapsed = millisecondsOf(() => {
        const end = performance.now() + minTurnMilliseconds;
        do {
          let answer = 0;
          for (const input of inputs) answer += run(input);
          answers.add(answer);
          passes++;
        } while (performance.now() < end);
      });
      times.push(elapsed / passes);
      // A turn is charged at the best time, so that a busy machine does not get fewer of them.
      budget -= Math.max(minTurnMilliseconds, Math.min(...times));
    }
  }
  if (answers.size > 1) throw new Error(`${Object.keys(job)} disagree: ${[...answers]}.`);
  return new Map(contenders.map(({ name, times }) => [name, lowerQuartile(times)]));
}

/** Processor time leaves out other programs, but a browser has only the clock. */
function millisecondsOf(work: () => void): number {
  if ('process' in globalThis) return cpuMilliseconds(work);
  const start = performance.now();
  work();
  return performance.now() - start;
}

function lowerQuartile(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 4)];
}

/** Our speed over the peer's. */
export function ratioOf<Input>(job: Job<Input>, inputs: readonly Input[]): number {
  const times = race(job, inputs);
  return times.get('peer')! / times.get('ours')!;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function format(value: number): string {
  return value >= 10 ? value.toFixed(0) : value.toFixed(2);
}
