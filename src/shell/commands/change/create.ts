import { AT_FDCWD, AT_SYMLINK_NOFOLLOW, Errno } from '../../../fs/index.ts';
import { statIfAny } from '../../names/lookup.ts';
import { toBytes } from '../../names/paths.ts';
import type { Call, Command } from '../../running/command.ts';
import { errnoError, must } from '../../running/context.ts';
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
    const { fs, options, operands, each } = call;
    const modeFor = options.has('m') ? readMode(options.get('m')!) : undefined;
    return each(operands, (path) => {
      if (options.has('p') && statIfAny(fs, path)?.kind === 'directory') return;
      if (options.has('p')) fs.cwd.makePath(path);
      else fs.cwd.makeDir(path);
      const mode = modeFor?.({ kind: 'directory', mode: 0o777 });
      if (mode !== undefined) must(fs.sys.fchmodat(AT_FDCWD, path, mode), path);
      tell(call, 'made', path);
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
  run: ({ fs, options, operands, each }) =>
    each(operands, (path) => {
      const touched = fs.sys.utimensat(AT_FDCWD, path, 'now', 'now');
      if (touched.ok || touched.errno !== 'ENOENT') must(touched, path);
      else if (!options.has('c')) fs.cwd.createFile(path, { truncate: false }).close();
    }),
};

export const ln: Command = {
  name: 'ln',
  usage: '[-sfnvT] TARGET… [NAME]',
  summary:
    'Makes a hard link, or with -s a symbolic one. -f replaces what has that name. ' +
    '-n takes a link to a directory as the name, and -T takes anything so.',
  options: 'sfnvTt:',
  longOptions: { ...destinationOptions, symbolic: 's', force: 'f', verbose: 'v' },
  operands: [1, Infinity],
  run(call) {
    const { fs, options, operands: given } = call;
    const isAlone = given.length === 1 && call.lastOf('tT') === undefined;
    const operands = isAlone ? [...given, toBytes('.')] : given;
    const made = new NewNames(fs);
    const work = (target: Uint8Array, name: Uint8Array): void => link(call, target, name, made);
    return eachWithDestination({ ...call, operands }, work, { noFollow: options.has('n') });
  },
};

function link(call: Call, target: Uint8Array, name: Uint8Array, made: NewNames): void {
  const { fs, options } = call;
  const isSymbolic = options.has('s');
  const existing = options.has('f') && statIfAny(fs, name, { noFollow: true });
  if (!existing) {
    if (isSymbolic) must(fs.sys.symlinkat(target, AT_FDCWD, name), name);
    else fs.cwd.hardLink(target, name);
  } else {
    if (existing.kind === 'directory') throw errnoError(name, Errno.EISDIR);
    made.refuseToReplace(name, target);
    const source = isSymbolic
      ? statIfAny(fs, target)
      : must(fs.sys.fstatat(AT_FDCWD, target, AT_SYMLINK_NOFOLLOW), target);
    if (source?.ino === existing.ino && (source.nlink === 1 || isSameName(fs, target, name))) {
      throw sameFileError(target, name);
    }
    replaceWithLink(fs, name, (temporary) => {
      if (isSymbolic) must(fs.sys.symlinkat(target, AT_FDCWD, temporary), name);
      else must(fs.sys.linkat(AT_FDCWD, target, AT_FDCWD, temporary), target);
    });
  }
  if (!isSymbolic) made.add(name);
  tell(call, name, isSymbolic ? '->' : '=>', target);
}
