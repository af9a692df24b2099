import { FileSystem } from 'stdlab/fs';
import type { SweepOptions, SweptFunction } from 'stdlab/race';
import { compileWasi, copyGuest, loadConfigGuest, type WasiProgram } from 'stdlab/wasi';

export interface Workload {
  readonly name: string;
  readonly program: WasiProgram | SweptFunction;
  readonly options: SweepOptions;
}

const readEach: SweptFunction = ({ root }) => {
  const dir = root.openIterableDir('data');
  let bytes = 0;
  for (const { name } of dir.iterate()) bytes += dir.readFile(name).length;
  return bytes;
};

/** Deletes a `/data` that holds these files. */
export function deletionOf(paths: string[], args: string[]): SweepOptions {
  const fs = new FileSystem();
  paths.forEach((path, index) => {
    fs.root.makePath(`data/${path.replace(/[^/]*$/, '')}`);
    fs.root.writeFile(`data/${path}`, `key = ${index}\n`);
  });
  return { fs, args, action: { deleteTree: '/data' }, maxMilliseconds: Infinity };
}

/** Sweeps of about 1,000 points. */
export async function loadWorkloads(): Promise<Workload[]> {
  const files = (count: number): string[] =>
    Array.from({ length: count }, (_, index) => `${index}.conf`);
  return [
    {
      name: 'load-config',
      program: await compileWasi(loadConfigGuest.bytes()),
      options: deletionOf(files(248), ['load', 'data']),
    },
    {
      name: 'copy',
      program: await compileWasi(copyGuest.bytes()),
      options: deletionOf(files(142), ['copy', 'data', 'backup']),
    },
    {
      name: 'a function that reads each file',
      program: readEach,
      options: deletionOf(files(199), []),
    },
  ];
}
