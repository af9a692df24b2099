import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { projectRoot } from '../../build/paths.ts';
import { median } from '../median.ts';
import { printTable } from '../table.ts';
import type { ManyFiles } from './many-files.ts';
import type { SubjectName } from './subjects.ts';

const RUNS = 3;
const script = fileURLToPath(new URL('many-files.ts', import.meta.url));

function runAlone([name, count]: [SubjectName, number]): ManyFiles {
  const args = ['--expose-gc', '--import', 'tsx', script, name, String(count)];
  return JSON.parse(execFileSync(process.execPath, args, { cwd: projectRoot, encoding: 'utf8' }));
}

/** Prints a row for each file system and number of files, and returns their total times. */
export function compareOnManyFiles(cases: [SubjectName, number][]): number[] {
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
  return totals;
}
