import { sweep } from 'stdlab/race';
import { median } from '../median.ts';
import { loadWorkloads } from './workloads.ts';

/** The median milliseconds of the first workload's sweep. */
export default async function sweepInPage(rounds: number): Promise<number> {
  const [{ program, options }] = await loadWorkloads();
  const times: number[] = [];
  while (times.length < rounds) {
    const start = performance.now();
    await sweep(program, options);
    times.push(performance.now() - start);
  }
  return median(times);
}
