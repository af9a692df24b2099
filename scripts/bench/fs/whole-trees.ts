import { FileSystem } from '../../../src/fs/index.ts';
import { median } from '../median.ts';
import { cpuMilliseconds } from './cpu-time.ts';

const RUNS = 7;

function wideTree(): FileSystem {
  const fs = new FileSystem();
  for (let folder = 0; folder < 100; folder++) {
    fs.root.makePath(`top/${folder}`);
    for (let file = 0; file < 100; file++) {
      fs.root.writeFile(`top/${folder}/${file}`, new Uint8Array(1024).fill(file));
    }
  }
  return fs;
}

function deepTree(): FileSystem {
  const fs = new FileSystem();
  fs.root.makePath('top/'.repeat(10_000));
  return fs;
}

/** Each is given a fresh copy of the tree, and its snapshot. */
const operations: Record<string, (fs: FileSystem, snapshot: Uint8Array) => unknown> = {
  copy: (fs) => fs.copy(),
  digest: (fs) => fs.digest(),
  save: (fs) => fs.save(),
  load: (_, snapshot) => FileSystem.load(snapshot),
  walk: (fs) => [...fs.root.walk()],
  deleteTree: (fs) => fs.root.deleteTree('top'),
};

export const wholeTreeHeader = ['Tree', ...Object.keys(operations)];

export function measureWholeTrees(): string[][] {
  const trees = { '10,000 files of 1 KiB': wideTree(), '10,000 deep': deepTree() };
  return Object.entries(trees).map(([name, tree]) => {
    const snapshot = tree.save();
    const times = Object.values(operations).map((operation) => {
      const runs = Array.from({ length: RUNS }, () => {
        const fs = tree.copy();
        return cpuMilliseconds(() => operation(fs, snapshot));
      });
      return `${median(runs).toFixed(1)} ms`;
    });
    return [name, ...times];
  });
}
