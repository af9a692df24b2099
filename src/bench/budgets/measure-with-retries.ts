import type { Case } from '../case.ts';
import { measure } from '../measure/measure.ts';
import type { Progress, Settings } from '../options.ts';
import type { CaseResult } from '../result.ts';
import { deservesRetry, judge } from './budget.ts';

/** Measures cases and judges their budgets, then measures again those that were too slow. */
export async function measureWithRetries(
  cases: readonly Case[],
  settings: Settings,
): Promise<CaseResult[]> {
  const latest = new Map<string, CaseResult>();
  const merged = (newer: readonly CaseResult[]): CaseResult[] => [
    ...new Map([...latest, ...newer.map((result) => [result.name, result] as const)]).values(),
  ];
  let fraction = 0;
  const onProgress = (progress: Progress): void => {
    fraction = Math.max(fraction, progress.fraction);
    settings.onProgress?.({ fraction, results: () => merged(progress.results()) });
  };

  let waiting = cases;
  for (let attempt = 1; waiting.length > 0; attempt++) {
    const results = await measure(waiting, { ...settings, onProgress });
    const cancelled = settings.signal?.aborted;
    if (cancelled && attempt > 1) break;
    waiting = waiting.filter(({ name, budget }, index) => {
      const result = {
        ...results[index],
        ...(budget && { budget: judge(results[index], budget, attempt) }),
      };
      latest.set(name, result);
      return !cancelled && deservesRetry(result, budget);
    });
  }
  onProgress({ fraction: 1, results: () => [] });
  return merged([]);
}
