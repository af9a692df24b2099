import { sweepWorkload, workloads } from './workloads.ts';

/** The best time in milliseconds of the first workload. */
export default async function measure(rounds: number): Promise<number> {
  let best = Infinity;
  for (let round = 0; round < rounds; round++) {
    const start = performance.now();
    await sweepWorkload(workloads[0]);
    best = Math.min(best, performance.now() - start);
  }
  return best;
}
