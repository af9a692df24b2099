import { joinPath } from '../../../fs/index.ts';
import { sortedEntries } from '../../names/lookup.ts';
import { DOT, toBytes } from '../../names/paths.ts';
import { readNumber, type Command } from '../../running/command.ts';
import { nameLabel, targetSuffix } from './describe.ts';

export const tree: Command = {
  name: 'tree',
  usage: '[-a] [-L DEPTH] [DIR…]',
  summary: 'Draws a directory and all beneath it, following no link. -a includes hidden names.',
  options: 'aL:',
  operands: [0, Infinity],
  async run({ fs, options, operands, stdout, each, pause }) {
    const given = options.get('L');
    const maxDepth = given === undefined ? Infinity : readNumber(given, 'DEPTH');
    const counts = { directories: 0, files: 0 };

    async function draw(directory: Uint8Array, margin: string, depth: number): Promise<void> {
      const entries = sortedEntries(fs, directory).filter(
        ({ nameBytes }) => nameBytes[0] !== DOT || options.has('a'),
      );
      if (depth === 1) stdout.write(`${nameLabel(directory, 'directory', stdout).painted}\n`);
      for (const [index, { nameBytes, kind }] of entries.entries()) {
        await pause();
        const [branch, stem] = index === entries.length - 1 ? ['└── ', '    '] : ['├── ', '│   '];
        const path = joinPath(directory, nameBytes);
        const name = nameLabel(nameBytes, kind, stdout).painted + targetSuffix(fs, path, kind);
        stdout.write(`${stdout.paint('grey', margin + branch)}${name}\n`);
        counts[kind === 'directory' ? 'directories' : 'files']++;
        if (kind !== 'directory' || depth >= maxDepth) continue;
        await each([path], () => draw(path, margin + stem, depth + 1));
      }
    }

    await each(operands.length > 0 ? operands : [toBytes('.')], (path) => draw(path, '', 1));
    const { directories, files } = counts;
    stdout.write(
      `\n${directories} ${directories === 1 ? 'directory' : 'directories'}, ` +
        `${files} ${files === 1 ? 'file' : 'files'}\n`,
    );
  },
};
