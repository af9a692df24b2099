import { runInChromium } from '../in-chromium.ts';
import { liveMegabytes } from '../sweep/memory.ts';
import { millisecondsOnWasmerAlone } from '../sweep/wasmer-alone.ts';
import { sweepWorkload, workloads, type Workload } from '../sweep/workloads.ts';
import { printTable } from '../table.ts';

const ROUNDS = 3;
const MEMORY_SAMPLES = [100, 500, 1000];

const seconds = (milliseconds: number): string => `${(milliseconds / 1000).toFixed(1)} s`;

async function measure(workload: Workload): Promise<string[]> {
  // This first sweep also warms up.
  const memory: string[] = [];
  const { runs, outcomes } = await sweepWorkload(workload, {
    onProgress(progress) {
      if (MEMORY_SAMPLES.includes(progress.runs)) memory.push(liveMegabytes().toFixed(1));
    },
  });

  let [wall, cpu, peer] = [Infinity, Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++) {
    const [start, used] = [performance.now(), process.cpuUsage()];
    await sweepWorkload(workload);
    const { user, system } = process.cpuUsage(used);
    wall = Math.min(wall, performance.now() - start);
    cpu = Math.min(cpu, (user + system) / 1000);
    if (workload.args) peer = Math.min(peer, await millisecondsOnWasmerAlone(workload));
  }

  const ratio = workload.args ? `${((peer * runs) / wall).toFixed(1)}×` : '';
  const counts = [runs, outcomes.length].map((count) => count.toLocaleString('en-US'));
  return [workload.name, ...counts, seconds(wall), seconds(cpu), ratio, memory.join(', ')];
}

export default async function benchSweep(): Promise<void> {
  const rows: string[][] = [];
  for (const workload of workloads) rows.push(await measure(workload));
  const memory = `MB at points ${MEMORY_SAMPLES.join(', ')}`;
  printTable(['Sweep', 'Points', 'Outcomes', 'Time', 'CPU', 'Against Wasmer alone', memory], rows);

  const inPage = await runInChromium<number>('scripts/bench/sweep/in-page.ts', ROUNDS);
  console.log(`${workloads[0].name} in a page: ${seconds(inPage)}`);
}
