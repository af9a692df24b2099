import { AT_FDCWD, Errno } from '../../../fs/index.ts';
import { errnoError, must } from '../../errors.ts';
import type { Call, Command } from '../../running/command.ts';
import { readMode } from './chmod.ts';
import { destinationOptions, eachWithDestination, isSameName, NewNames } from './destinations.ts';
import { replaceWithLink, sameFileError, tell } from './destinations.ts';

export const mkdir: Command = {
  name: 'mkdir',
  usage: '[-pv] [-m MODE] DIR…',
  summary: 'Makes directories. -p also makes their parents, and accepts one that exists.',
  options: 'pvm:',
  longOptions: { parents: 'p', verbose: 'v', mode: 'm' },
  operands: [1, Infinity],
  run(call) {
    const { files, options, operands, each } = call;
    const modeFor = options.has('m') ? readMode(options.get('m')!) : undefined;
    return each(operands, (path) => {
      if (options.has('p') && files.isDirectory(path)) return;
      if (options.has('p')) files.cwd.makePath(path);
      else files.cwd.makeDir(path);
      const mode = modeFor?.({ kind: 'directory', mode: 0o777 });
      if (mode !== undefined) files.chmod(path, mode);
      tell(call, 'made ', [path]);
    });
  },
};

export const touch: Command = {
  name: 'touch',
  usage: '[-c] FILE…',
  summary: "Sets a file's times to now, or makes it, empty. -c makes none.",
  options: 'c',
  longOptions: { 'no-create': 'c' },
  operands: [1, Infinity],
  run: ({ files, options, operands, each }) =>
    each(operands, (path) => {
      const touched = files.sys.utimensat(AT_FDCWD, path, 'now', 'now');
      if (touched.ok || touched.errno !== 'ENOENT') must(touched, path);
      else if (!options.has('c')) files.cwd.createFile(path, { truncate: false }).close();
    }),
};

export const ln: Command = {
  name: 'ln',
  usage: '[-sfnvT] TARGET… [NAME]',
  summary:
    'Makes a hard link, or with -s a symbolic one. -f replaces what has that name. ' +
    '-n takes a link to a directory as the name, and -T takes anything so.',
  options: 'sfnvTt:',
  longOptions: { ...destinationOptions, symbolic: 's' },
  operands: [1, Infinity],
  run(call) {
    const { files, options, operands: given } = call;
    const isAlone = given.length === 1 && call.lastOf('tT') === undefined;
    const operands = isAlone ? [...given, '.'] : given;
    const made = new NewNames(files);
    const work = (target: string, name: string): void => link(call, target, name, made);
    return eachWithDestination({ ...call, operands }, work, !options.has('n'));
  },
};

function link(call: Call, target: string, name: string, made: NewNames): void {
  const { files, options } = call;
  const isSymbolic = options.has('s');
  const existing = options.has('f') && files.lstatIfAny(name);
  if (!existing) {
    if (isSymbolic) must(files.sys.symlinkat(target, AT_FDCWD, name), name);
    else files.cwd.hardLink(target, name);
  } else {
    if (existing.kind === 'directory') throw errnoError(name, Errno.EISDIR);
    made.refuseToReplace(name, target);
    const source = isSymbolic ? files.statIfAny(target) : files.lstat(target);
    if (source?.ino === existing.ino && (source.nlink === 1 || isSameName(files, target, name))) {
      throw sameFileError(target, name);
    }
    replaceWithLink(files, name, (temporary) => {
      if (isSymbolic) must(files.sys.symlinkat(target, AT_FDCWD, temporary), name);
      else must(files.sys.linkat(AT_FDCWD, target, AT_FDCWD, temporary), target);
    });
  }
  if (!isSymbolic) made.add(name);
  tell(call, '', [name, target], isSymbolic ? '->' : '=>');
}
