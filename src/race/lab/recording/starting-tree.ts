import { FileSystem } from '../../../fs/index.ts';
import { raceLimits } from '../limits.ts';
import type { RunSpec } from '../spec.ts';

/** A fresh copy. Wasmer's file system is filled from one that behaves like Linux's. */
export function startingTree({ snapshot, platform }: RunSpec): FileSystem {
  const limits = raceLimits.tree;
  return FileSystem.load(snapshot, {
    platform: platform === 'wasmer' ? 'linux' : platform,
    limits,
  });
}
