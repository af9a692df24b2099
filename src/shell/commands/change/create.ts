import { AT_FDCWD } from '../../../fs/index.ts';
import { statIfAny } from '../../names/lookup.ts';
import { toBytes } from '../../names/paths.ts';
import { quoteName } from '../../names/quote.ts';
import type { Command } from '../../running/command.ts';
import { must } from '../../running/context.ts';
import { ShellError } from '../../shell-error.ts';
import { eachWithDestination } from './destinations.ts';

export const mkdir: Command = {
  name: 'mkdir',
  usage: '[-p] DIR…',
  summary: 'Makes directories. -p also makes their parents, and accepts one that exists.',
  options: 'p',
  operands: [1, Infinity],
  run: ({ fs, options, operands, each }) =>
    each(operands, (path) => (options.has('p') ? fs.cwd.makePath(path) : fs.cwd.makeDir(path))),
};

export const touch: Command = {
  name: 'touch',
  usage: 'FILE…',
  summary: "Sets a file's times to now, or makes it, empty.",
  operands: [1, Infinity],
  run: ({ fs, operands, each }) =>
    each(operands, (path) => {
      const touched = fs.sys.utimensat(AT_FDCWD, path, 'now', 'now');
      if (touched.ok || touched.errno !== 'ENOENT') must(touched, path);
      else fs.cwd.createFile(path, { truncate: false }).close();
    }),
};

export const ln: Command = {
  name: 'ln',
  usage: '[-sf] TARGET… [NAME]',
  summary: 'Makes a hard link, or with -s a symbolic one. -f replaces what has that name.',
  options: 'sf',
  operands: [1, Infinity],
  run({ fs, options, operands: given, each }) {
    const operands = given.length > 1 ? given : [...given, toBytes('.')];
    const isSymbolic = options.has('s');
    return eachWithDestination({ fs, operands, each }, (target, name) => {
      const existing = options.has('f') && statIfAny(fs, name, { noFollow: true });
      if (existing) {
        // Checked first, so that the name is not lost for a link that cannot work.
        const source = isSymbolic
          ? statIfAny(fs, target)
          : fs.cwd.statFile(target, { noFollow: true });
        if (source?.ino === existing.ino) {
          throw new ShellError(`${quoteName(target)} and ${quoteName(name)} are the same file`);
        }
        fs.cwd.deleteFile(name);
      }
      if (isSymbolic) must(fs.sys.symlinkat(target, AT_FDCWD, name), name);
      else fs.cwd.hardLink(target, name);
    });
  },
};
