import { replay, sweep } from 'stdlab/race';
import { cpuMillisecondsUntil } from '../fs/cpu-time.ts';
import { runInChromium } from '../in-chromium.ts';
import { median } from '../median.ts';
import { liveMegabytes } from '../sweep/memory.ts';
import { pythonWorkload } from '../sweep/python.ts';
import { loadWorkloads, type Workload } from '../sweep/workloads.ts';
import { printTable } from '../table.ts';

const ROUNDS = 5;
/** Enough undisturbed runs to time them well, and as many again first to warm up. */
const MILLISECONDS_OF_RUNS = 500;

/** As a sweep makes it: on a fresh copy of the files, with no trace. */
async function millisecondsPerRun({ program, options }: Workload): Promise<number> {
  let [runs, spent] = [0, 0];
  for (; spent < MILLISECONDS_OF_RUNS; runs++) {
    spent += await cpuMillisecondsUntil(() =>
      replay(program as WebAssembly.Module, { ...options, trace: false }),
    );
  }
  return spent / runs;
}

async function measure(workload: Workload): Promise<string[]> {
  const { name, program, options } = workload;
  const before = liveMegabytes();
  const { totalPoints, runsMade, outcomes } = await sweep(program, options);
  const growth = liveMegabytes() - before;
  await millisecondsPerRun(workload);

  const [times, costs]: number[][] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    const oneRun = await millisecondsPerRun(workload);
    times.push(await cpuMillisecondsUntil(() => sweep(program, options)));
    costs.push(times[round] / oneRun);
  }
  const counts = [totalPoints, runsMade, outcomes.length].map((count) =>
    count.toLocaleString('en-US'),
  );
  return [
    name,
    ...counts,
    `${(median(times) / 1000).toFixed(2)} s`,
    median(costs).toFixed(0),
    `${growth.toFixed(1)} MB`,
  ];
}

export default async function benchSweep(): Promise<void> {
  const workloads = [...(await loadWorkloads()), await pythonWorkload()];
  const rows: string[][] = [];
  for (const workload of workloads) rows.push(await measure(workload));
  printTable(
    ['Sweep', 'Points', 'Runs made', 'Outcomes', 'Time', 'Cost in undisturbed runs', 'Memory kept'],
    rows,
  );

  const inPage = await runInChromium<number>('scripts/bench/sweep/in-page.ts', ROUNDS);
  console.log(`${workloads[0].name} in a page: ${(inPage / 1000).toFixed(2)} s`);
}
