import { Volume } from 'memfs';
import type { NodeFs } from '../../../src/node/index.ts';

// The built package, as users get it. tsx would name each closure as it is made, which is slow.
const built = (name: string): string =>
  new URL(`../../../dist/lib/${name}/index.js`, import.meta.url).href;
const { FileSystem }: typeof import('../../../src/fs/index.ts') = await import(built('fs'));
const { createNodeFs }: typeof import('../../../src/node/index.ts') = await import(built('node'));

export const nodeModules = {
  memfs: () => new Volume() as unknown as NodeFs,
  'stdlab/node': () => createNodeFs(new FileSystem()),
};

/** One file system, with an empty directory `/data`, used in its most natural way. */
export interface Subject {
  create(name: string): void;
  list(): string[];
  remove(name: string): void;
}

const contents = new TextEncoder().encode('hello, world\n');

function throughNodeCalls(fs: NodeFs): Subject {
  fs.mkdirSync('/data');
  return {
    create: (name) => fs.writeFileSync(`/data/${name}`, contents),
    list: () => fs.readdirSync('/data'),
    remove: (name) => fs.unlinkSync(`/data/${name}`),
  };
}

export const subjects = {
  stdlab(): Subject {
    const { root } = new FileSystem();
    const directory = root.makeOpenPathIterable('/data');
    return {
      create: (name) => root.writeFile(`/data/${name}`, contents),
      list: () => Array.from(directory.iterate(), (entry) => entry.name),
      remove: (name) => root.deleteFile(`/data/${name}`),
    };
  },

  'stdlab/node': () => throughNodeCalls(nodeModules['stdlab/node']()),
  memfs: () => throughNodeCalls(nodeModules.memfs()),
};

export type SubjectName = keyof typeof subjects;
