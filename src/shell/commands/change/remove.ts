import { AT_FDCWD, AT_REMOVEDIR, AT_SYMLINK_NOFOLLOW, Errno } from '../../../fs/index.ts';
import { errnoError, must, ShellError, UsageError } from '../../errors.ts';
import { endsInDots, withoutEndSlashes } from '../../names/files.ts';
import type { Call, Command } from '../../running/command.ts';
import { tell } from './destinations.ts';

export const rm: Command = {
  name: 'rm',
  usage: '[-rfdv] PATH…',
  summary:
    'Removes files. -r also removes directories and all in them, -d empty ones, and -f accepts a missing path.',
  options: 'rRfdv',
  longOptions: { recursive: 'r', force: 'f', dir: 'd', verbose: 'v' },
  run(call) {
    const { files, options, operands, each } = call;
    if (operands.length === 0 && !options.has('f')) throw new UsageError('an argument is missing');
    return each(operands, async (path) => {
      const found = files.sys.fstatat(AT_FDCWD, path, AT_SYMLINK_NOFOLLOW);
      if (!found.ok && ['ENOENT', 'ENOTDIR'].includes(found.errno) && options.has('f')) return;
      const { kind, ino } = must(found, path);
      if (kind !== 'directory') files.cwd.deleteFile(path);
      else if (call.lastOf('rR')) {
        if (endsInDots(path) && /[^/]/.test(path)) throw errnoError(path, Errno.EINVAL);
        if (ino === files.fs.root.stat().ino) throw errnoError(path, Errno.EBUSY);
        return removeTree(call, path);
      } else if (options.has('d')) files.cwd.deleteDir(path);
      else throw new ShellError(`${errnoError(path, Errno.EISDIR).message}. Use rm -r.`);
      tell(call, 'removed ', [path]);
    });
  },
};

/** `deleteTree` takes any depth, but stops at its first failure, where `rm` removes all that it can. */
async function removeTree(call: Call, path: string): Promise<void> {
  const { files, options } = call;
  if (options.has('v') || (await call.failureOf(path, () => files.cwd.deleteTree(path)))) {
    await removeWhatCanBe(call, path);
  }
}

async function removeWhatCanBe(call: Call, path: string): Promise<void> {
  const { files, options, each } = call;
  const isDirectory = files.lstat(path).kind === 'directory';
  if (!isDirectory) files.cwd.deleteFile(path);
  // An empty directory goes even if it can't be read.
  else if (!files.sys.unlinkat(AT_FDCWD, path, AT_REMOVEDIR).ok) {
    const inside = files.entries(path, { sorted: false }).map((entry) => entry.path);
    await each(inside, (inner) => removeWhatCanBe(call, inner));
    const removed = files.sys.unlinkat(AT_FDCWD, path, AT_REMOVEDIR);
    // What kept it from being empty has been reported.
    if (!removed.ok && removed.errno === 'ENOTEMPTY' && call.hasFailed()) return;
    if (!removed.ok && ['ENOENT', 'ENOTDIR'].includes(removed.errno) && options.has('f')) return;
    must(removed, path);
  }
  tell(call, 'removed ', [path]);
}

export const rmdir: Command = {
  name: 'rmdir',
  usage: '[-pv] DIR…',
  summary: 'Removes empty directories. -p then removes each parent in the path.',
  options: 'pv',
  longOptions: { parents: 'p', verbose: 'v' },
  operands: [1, Infinity],
  run(call) {
    function remove(path: string): void {
      call.files.cwd.deleteDir(path);
      tell(call, 'removed ', [path]);
      const slash = withoutEndSlashes(path).lastIndexOf('/');
      if (call.options.has('p') && slash > 0) remove(path.slice(0, slash));
    }
    return call.each(call.operands, remove);
  },
};
