import { S_IFMT } from '../../../fs/index.ts';
import { quoteName } from '../../names/quote.ts';
import type { Command } from '../../running/command.ts';
import { formatTime, modeLetters, targetSuffix } from './describe.ts';

export const stat: Command = {
  name: 'stat',
  usage: '[-L] PATH…',
  summary: 'Prints all that is known of a file. -L follows a link.',
  options: 'L',
  operands: [1, Infinity],
  run: ({ fs, options, operands, stdout, each }) =>
    each(operands, (path) => {
      const found = fs.cwd.statFile(path, { noFollow: !options.has('L') });
      const fields = {
        File: quoteName(path) + targetSuffix(fs, path, found.kind),
        Kind: found.kind,
        Size: `${found.size} (${found.blocks} blocks of 512)`,
        Inode: `${found.ino} on device ${found.dev}`,
        Links: found.nlink,
        Mode: `${(found.mode & ~S_IFMT).toString(8).padStart(4, '0')} (${modeLetters(found)})`,
        Access: formatTime(found.atimeNs),
        Modify: formatTime(found.mtimeNs),
        Change: formatTime(found.ctimeNs),
        Birth: formatTime(found.birthtimeNs),
      };
      const lines = Object.entries(fields).map(
        ([name, value]) => `${stdout.paint('grey', `${name.padStart(6)}:`)} ${value}\n`,
      );
      stdout.write(lines.join(''));
    }),
};
