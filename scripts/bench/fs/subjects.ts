import { Volume } from 'memfs';
import { FileSystem } from '../../../src/fs/index.ts';

/** One file system, with an empty directory `/data`, used in its most natural way. */
export interface Subject {
  create(name: string): void;
  list(): string[];
  remove(name: string): void;
}

const contents = new TextEncoder().encode('hello, world\n');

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

  memfs(): Subject {
    const volume = new Volume();
    volume.mkdirSync('/data');
    return {
      create: (name) => volume.writeFileSync(`/data/${name}`, contents),
      list: () => volume.readdirSync('/data') as string[],
      remove: (name) => volume.unlinkSync(`/data/${name}`),
    };
  },
};

export type SubjectName = keyof typeof subjects;
