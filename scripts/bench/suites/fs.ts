import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { projectRoot } from '../../build/paths.ts';
import type { ManyFiles } from '../fs/many-files.ts';
import type { SubjectName } from '../fs/subjects.ts';
import { measureWholeTrees, wholeTreeHeader } from '../fs/whole-trees.ts';
import { median } from '../median.ts';
import { printTable } from '../table.ts';

const RUNS = 3;
const script = fileURLToPath(new URL('../fs/many-files.ts', import.meta.url));
const cases: [SubjectName, number][] = [
  ['memfs', 100_000],
  ['stdlab', 100_000],
  ['stdlab', 1_000_000],
];

function runAlone([name, count]: [SubjectName, number]): ManyFiles {
  const args = ['--expose-gc', '--import', 'tsx', script, name, String(count)];
  return JSON.parse(execFileSync(process.execPath, args, { cwd: projectRoot, encoding: 'utf8' }));
}

export default async function benchmarkFs(): Promise<void> {
  const rounds = Array.from({ length: RUNS }, () => cases.map(runAlone));
  const typical = (index: number, figure: (run: ManyFiles) => number): number =>
    median(rounds.map((round) => figure(round[index])));
  const totals = cases.map((_, index) =>
    typical(index, (run) => run.create + run.list + run.remove),
  );
  const whole = (value: number): string => Math.round(value).toLocaleString('en');

  printTable(
    ['File system', 'Files', 'Create', 'List', 'Delete', 'In all', 'Memory per file'],
    cases.map(([name, count], index) => [
      name,
      whole(count),
      ...(['create', 'list', 'remove'] as const).map(
        (phase) => `${whole(typical(index, (run) => run[phase]))} ms`,
      ),
      `${whole(totals[index])} ms`,
      `${whole(typical(index, (run) => run.bytesPerFile))} bytes`,
    ]),
  );
  const [peer, ours, million] = totals;
  console.log(`${(peer / ours).toFixed(1)} times as fast as memfs. The aim is at least 3.`);
  console.log(
    `A million files cost ${(million / ours).toFixed(1)} times as much. The aim is about 10.\n`,
  );
  printTable(wholeTreeHeader, measureWholeTrees());
}
