import { FileSystem } from 'stdlab/fs';
import { copyGuest, loadConfigGuest, sweep } from 'stdlab/wasi';
import type { SweepOptions, SweepResult, SweptFunction, WasiProgram } from 'stdlab/wasi';

/** A sweep of about 1,000 points. */
export interface Workload {
  readonly name: string;
  readonly program: WasiProgram | SweptFunction;
  readonly files: number;
  readonly args?: string[];
}

const readEach: SweptFunction = ({ root }) => {
  const dir = root.openIterableDir('data');
  let bytes = 0;
  for (const { name } of dir.iterate()) bytes += dir.readFile(name).length;
  return bytes;
};

export const workloads: readonly Workload[] = [
  { name: 'load-config', program: loadConfigGuest.bytes(), files: 248, args: ['load', 'data'] },
  { name: 'copy', program: copyGuest.bytes(), files: 142, args: ['copy', 'data', 'backup'] },
  { name: 'a function that reads each file', program: readEach, files: 199 },
];

export function fileContents(count: number): [path: string, text: string][] {
  return Array.from({ length: count }, (_, index) => [`/data/${index}.conf`, `key = ${index}\n`]);
}

export function sweepWorkload(
  { program, files, args }: Workload,
  options: Partial<SweepOptions> = {},
): Promise<SweepResult> {
  const fs = new FileSystem();
  fs.root.makeDir('data');
  for (const [path, text] of fileContents(files)) fs.root.writeFile(path, text);
  return sweep(program, {
    fs,
    args,
    action: { deleteTree: '/data' },
    maxMilliseconds: Infinity,
    ...options,
  });
}
