import type { FileSystem, IterateOptions } from '../../../fs/index.ts';
import type { Policy, PortableReaderId, RunSpec } from '../spec.ts';
import { deleteTree } from './delete-tree.ts';
import { listThenCheck } from './list-recheck.ts';
import { list } from './list.ts';
import { loadConfig } from './load-config.ts';
import { listThreeWays } from './three-ways.ts';
import { unlinkAll } from './unlink-all.ts';

export interface Job {
  fs: FileSystem;
  path: string;
  options: Required<IterateOptions>;
  print(line: string): void;
}

const readers: Record<PortableReaderId, (job: Job) => void> = {
  list,
  'list-recheck': listThenCheck,
  'load-config': loadConfig,
  'unlink-all': unlinkAll,
  'delete-tree': deleteTree,
  'three-ways': listThreeWays,
};

const onRemoved: Record<Policy, Job['options']['onRemoved']> = {
  crash: 'unexpected',
  quiet: 'end',
  report: 'throw',
};

export function runReader(
  id: PortableReaderId,
  { directory, buffer, policy }: RunSpec,
  fs: FileSystem,
  print: Job['print'],
): void {
  const options = { bufferSize: buffer, onRemoved: onRemoved[policy] };
  readers[id]({ fs, path: directory, options, print });
}
