import { Volume } from 'memfs';
import { FileSystem } from '../../../src/fs/index.ts';
import { createNodeFs } from '../../../src/node/index.ts';

/** One file system, with an empty directory `/data`, used in its most natural way. */
export interface Subject {
  create(name: string): void;
  list(): string[];
  remove(name: string): void;
}

const contents = new TextEncoder().encode('hello, world\n');

interface NodeCalls {
  mkdirSync(path: string): unknown;
  writeFileSync(path: string, data: Uint8Array): void;
  readdirSync(path: string): unknown[];
  unlinkSync(path: string): void;
}

function throughNodeCalls(fs: NodeCalls): Subject {
  fs.mkdirSync('/data');
  return {
    create: (name) => fs.writeFileSync(`/data/${name}`, contents),
    list: () => fs.readdirSync('/data') as string[],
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

  'stdlab/node': () => throughNodeCalls(createNodeFs(new FileSystem())),
  memfs: () => throughNodeCalls(new Volume()),
};

export type SubjectName = keyof typeof subjects;
