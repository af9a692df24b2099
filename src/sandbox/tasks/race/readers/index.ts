import type { FileSystem, IterateOptions } from '../../../../fs/index.ts';
import type { RunSpec } from '../spec.ts';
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

const readers = {
  list,
  'list-recheck': listThenCheck,
  'load-config': loadConfig,
  'unlink-all': unlinkAll,
  'delete-tree': deleteTree,
  'three-ways': listThreeWays,
};

/** What a reader does when a read gives ENOENT. */
const onRemoved = { crash: 'unexpected', quiet: 'end', report: 'throw' } as const;

export type PortableId = keyof typeof readers;
export type Policy = keyof typeof onRemoved;

export function runReader(
  id: PortableId,
  { directory, buffer, policy }: RunSpec,
  fs: FileSystem,
  print: Job['print'],
): void {
  const options = { bufferSize: buffer, onRemoved: onRemoved[policy] };
  readers[id]({ fs, path: directory, options, print });
}
