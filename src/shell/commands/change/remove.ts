import { AT_FDCWD, AT_SYMLINK_NOFOLLOW, Errno } from '../../../fs/index.ts';
import type { Command } from '../../running/command.ts';
import { errnoError, must } from '../../running/context.ts';
import { ShellError, UsageError } from '../../shell-error.ts';

export const rm: Command = {
  name: 'rm',
  usage: '[-rf] PATH…',
  summary:
    'Removes files. -r also removes directories and all in them, and -f accepts a missing path.',
  options: 'rRf',
  operands: [0, Infinity],
  run({ fs, options, operands, each }) {
    if (operands.length === 0 && !options.has('f')) throw new UsageError('an argument is missing');
    return each(operands, (path) => {
      const found = fs.sys.fstatat(AT_FDCWD, path, AT_SYMLINK_NOFOLLOW);
      if (!found.ok && found.errno === 'ENOENT' && options.has('f')) return;
      if (must(found, path).kind !== 'directory') fs.cwd.deleteFile(path);
      else if (options.has('r') || options.has('R')) fs.cwd.deleteTree(path);
      else throw new ShellError(`${errnoError(path, Errno.EISDIR).message}. Use rm -r.`);
    });
  },
};

export const rmdir: Command = {
  name: 'rmdir',
  usage: 'DIR…',
  summary: 'Removes empty directories.',
  operands: [1, Infinity],
  run: ({ fs, operands, each }) => each(operands, (path) => fs.cwd.deleteDir(path)),
};
