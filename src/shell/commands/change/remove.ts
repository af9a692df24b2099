import { joinPath, AT_FDCWD, AT_REMOVEDIR, AT_SYMLINK_NOFOLLOW, Errno } from '../../../fs/index.ts';
import { readEntries } from '../../names/lookup.ts';
import { endsInDots, SLASH, withoutEndSlashes } from '../../names/paths.ts';
import type { Call, Command } from '../../running/command.ts';
import { errnoError, must } from '../../running/context.ts';
import { ShellError, UsageError } from '../../shell-error.ts';
import { tell } from './destinations.ts';

export const rm: Command = {
  name: 'rm',
  usage: '[-rfdv] PATH…',
  summary:
    'Removes files. -r also removes directories and all in them, -d empty ones, and -f accepts a missing path.',
  options: 'rRfdv',
  longOptions: { recursive: 'r', force: 'f', dir: 'd', verbose: 'v' },
  operands: [0, Infinity],
  run(call) {
    const { fs, options, operands, each } = call;
    if (operands.length === 0 && !options.has('f')) throw new UsageError('an argument is missing');
    return each(operands, async (path) => {
      const found = fs.sys.fstatat(AT_FDCWD, path, AT_SYMLINK_NOFOLLOW);
      if (!found.ok && ['ENOENT', 'ENOTDIR'].includes(found.errno) && options.has('f')) return;
      const { kind, ino } = must(found, path);
      if (kind !== 'directory') fs.cwd.deleteFile(path);
      else if (call.lastOf('rR')) {
        if (endsInDots(path) && path.some((byte) => byte !== SLASH))
          throw errnoError(path, Errno.EINVAL);
        if (ino === fs.root.stat().ino) throw errnoError(path, Errno.EBUSY);
        return removeTree(call, path);
      } else if (options.has('d')) fs.cwd.deleteDir(path);
      else throw new ShellError(`${errnoError(path, Errno.EISDIR).message}. Use rm -r.`);
      tell(call, 'removed', path);
    });
  },
};

/** `deleteTree` takes any depth, but stops at its first failure, where `rm` removes all that it can. */
async function removeTree(call: Call, path: Uint8Array): Promise<void> {
  const { fs, options } = call;
  if (options.has('v') || (await call.failureOf(path, () => fs.cwd.deleteTree(path)))) {
    await removeWhatCanBe(call, path);
  }
}

async function removeWhatCanBe(call: Call, path: Uint8Array): Promise<void> {
  const { fs, options, each } = call;
  const isDirectory = fs.cwd.statFile(path, { noFollow: true }).kind === 'directory';
  if (!isDirectory) fs.cwd.deleteFile(path);
  // An empty directory goes even if it can't be read.
  else if (!fs.sys.unlinkat(AT_FDCWD, path, AT_REMOVEDIR).ok) {
    const inside = readEntries(fs, path).map(({ nameBytes }) => joinPath(path, nameBytes));
    await each(inside, (inner) => removeWhatCanBe(call, inner));
    const removed = fs.sys.unlinkat(AT_FDCWD, path, AT_REMOVEDIR);
    // What kept it from being empty has been reported.
    if (!removed.ok && removed.errno === 'ENOTEMPTY' && call.hasFailed()) return;
    if (!removed.ok && ['ENOENT', 'ENOTDIR'].includes(removed.errno) && options.has('f')) return;
    must(removed, path);
  }
  tell(call, 'removed', path);
}

export const rmdir: Command = {
  name: 'rmdir',
  usage: '[-pv] DIR…',
  summary: 'Removes empty directories. -p then removes each parent in the path.',
  options: 'pv',
  longOptions: { parents: 'p', verbose: 'v' },
  operands: [1, Infinity],
  run(call) {
    function remove(path: Uint8Array): void {
      call.fs.cwd.deleteDir(path);
      tell(call, 'removed', path);
      const slash = withoutEndSlashes(path).lastIndexOf(SLASH);
      if (call.options.has('p') && slash > 0) remove(path.subarray(0, slash));
    }
    return call.each(call.operands, remove);
  },
};
