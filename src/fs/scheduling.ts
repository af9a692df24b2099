// What the scheduler in `src/race` needs of a file system beyond what the package offers.
import type { Stat } from './abi/stat.ts';
import { tasks, type FileSystem } from './file-system.ts';
import { ROOT_FD } from './kernel/task.ts';
import { Hasher } from './snapshot/digest.ts';
import type { FullFootprint } from './trace/footprint.ts';
import { signatures } from './trace/signatures.ts';

export { unsyncedFates } from './tree/power-cut.ts';
export type { FullFootprint };

/** Reports the footprint of each call on the tree, until the returned function is called. */
export function traceFully(fs: FileSystem, track: (footprint: FullFootprint) => void): () => void {
  return fs.traceFootprints((one) => track(one as FullFootprint), { allProcesses: true });
}

/** From now on each process numbers its own inodes, so that no order of them shows in a number. */
export function keepApart(
  fs: FileSystem,
  { stampsDirectories }: { stampsDirectories: boolean },
): void {
  const { tree } = tasks.get(fs)!;
  tree.numbering = { first: tree.nextIno, next: new Map() };
  tree.stampsDirectories = stampsDirectories;
}

/** Closes what a process has open, by calls that can be traced. The tree can still be read through it. */
export function closeAll(fs: FileSystem): void {
  for (const fd of fs.usage.descriptors) if (fd !== ROOT_FD) fs.raw.close(fd);
}

/** Where a process stands in each file that it has open. */
export function describeProcess(fs: FileSystem): string {
  const task = tasks.get(fs)!;
  const open = task.openDescriptors.map((fd) => {
    const { node, position, horizon } = task.located(fd)!;
    return [fd, node.ino, position, horizon];
  });
  return `${task.cwd.ino} ${open.join(' ')}`;
}

export function hashOf(data: string | Uint8Array): string {
  return (typeof data === 'string' ? new Hasher().text(data) : new Hasher().bytes(data)).finish();
}

/** The `Stat` that a call has filled, if it has. */
export function statOf({ call, args, result }: FullFootprint): Stat | undefined {
  return result < 0 ? undefined : (args[signatures[call].indexOf('stat')] as Stat | undefined);
}

/** The bytes that a call has put in a buffer, if it has. */
export function bytesOf({ call, args, result }: FullFootprint): Uint8Array | undefined {
  const buffer = args[signatures[call].indexOf('buffer')] as Uint8Array | undefined;
  return result > 0 ? buffer?.subarray(0, result) : undefined;
}

/** A hash of all that calls have changed in a tree. It costs only as much as the latest changes. */
export class Fingerprint {
  readonly #hashes = new Map<string, readonly number[]>();
  readonly #stale = new Map<string, () => string>();
  readonly #sum = [0, 0, 0, 0];

  add({ result, states }: FullFootprint): void {
    if (result >= 0) for (const [part, state] of states) this.#stale.set(part, state);
  }

  read(): string {
    for (const [part, state] of this.#stale) {
      const hash = new Hasher().text(part).text(state()).finishLanes();
      const old = this.#hashes.get(part);
      hash.forEach((lane, at) => (this.#sum[at] ^= lane ^ (old?.[at] ?? 0)));
      this.#hashes.set(part, hash);
    }
    this.#stale.clear();
    return this.#sum.join();
  }
}
