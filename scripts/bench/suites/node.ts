import { execFileSync } from 'node:child_process';
import { fromRoot, projectRoot } from '../../build/paths.ts';
import { compareOnManyFiles } from '../fs/compare.ts';
import { workloads } from '../fs/node-calls.ts';
import { nodeModules } from '../fs/subjects.ts';
import { median } from '../median.ts';
import { printTable } from '../table.ts';

const RUNS = 3;
const subjects = Object.keys(nodeModules);

function timeAlone(workload: string, subject: string): number {
  const args = ['--import', 'tsx', fromRoot('scripts/bench/fs/node-calls.ts'), workload, subject];
  return Number(execFileSync(process.execPath, args, { cwd: projectRoot, encoding: 'utf8' }));
}

export default async function benchmarkNode(): Promise<void> {
  const [peer, ours] = compareOnManyFiles([
    ['memfs', 100_000],
    ['stdlab/node', 100_000],
  ]);
  console.log(`${(peer / ours).toFixed(1)} times as fast as memfs.\n`);
  const rows = Object.keys(workloads).map((name) => {
    const runs = Array.from({ length: RUNS }, () => subjects.map((one) => timeAlone(name, one)));
    const times = subjects.map((_, index) => median(runs.map((run) => run[index])));
    const shown = times.map((time) => `${Number(time.toPrecision(2)).toLocaleString('en')} µs`);
    return [name, ...shown, (times[0] / times[1]).toFixed(1)];
  });
  printTable(['Call', ...subjects, 'Times as fast'], rows);
}
