/** Contenders that do one job, and so must give one answer. */
export type Job<Input> = Record<string, (input: Input) => number>;

const minRounds = 3;
const millisecondsPerContender = 100;
/** Short enough to fit in one time slice on a busy machine, and long enough for a browser's clock. */
const minTurnMilliseconds = 1.5;

/**
 * Each contender's milliseconds for one pass over the inputs. They take turns and each keeps its
 * best, so that noise cancels out of their ratios.
 */
export function race<Input>(job: Job<Input>, inputs: readonly Input[]): Map<string, number> {
  const contenders = Object.entries(job);
  const deadline = performance.now() + millisecondsPerContender * contenders.length;
  const best = new Map<string, number>();
  const answers = new Set<number>();
  for (let round = 0; round < minRounds || performance.now() < deadline; round++) {
    for (const [name, contender] of contenders) {
      const start = performance.now();
      let passes = 0;
      let elapsed = 0;
      for (; elapsed < minTurnMilliseconds; elapsed = performance.now() - start) {
        let answer = 0;
        for (const input of inputs) answer += contender(input);
        answers.add(answer);
        passes++;
      }
      best.set(name, Math.min(best.get(name) ?? Infinity, elapsed / passes));
    }
  }
  if (answers.size > 1) throw new Error(`${Object.keys(job)} disagree: ${[...answers]}.`);
  return best;
}
