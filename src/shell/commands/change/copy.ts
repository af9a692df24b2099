import { AT_FDCWD, AT_SYMLINK_NOFOLLOW, Errno, type Stat } from '../../../fs/index.ts';
import { errnoError, must, ShellError } from '../../errors.ts';
import { decodeExactly } from '../../names/bytes.ts';
import { baseName, endsInDots, parentOf, withoutEndSlashes } from '../../names/files.ts';
import { quoteName } from '../../names/quote.ts';
import type { Call, Command } from '../../running/command.ts';
import { complain } from '../../running/context.ts';
import { nullOutput } from '../../running/output.ts';
import { createCopier } from './copier.ts';
import { destinationOptions, eachWithDestination, isSameName, NewNames } from './destinations.ts';
import { refuseOtherKind, sameFileError, tell, temporaryBeside } from './destinations.ts';

const longOptions = { ...destinationOptions, 'no-clobber': 'n', update: 'u' };
const aboutShared =
  '-n keeps what exists, and -u what is not older. -t DIR names the directory first, and -T takes TO as the new name.';

/** Whether `-u` leaves an existing file as it is. */
function isUpToDate({ options }: Call, source: Stat, existing: Stat): boolean {
  return options.has('u') && existing.mtimeNs >= source.mtimeNs;
}

export const cp: Command = {
  name: 'cp',
  usage: '[-rapPLfnuvT] FROM… TO',
  summary: [
    'Copies files, with their holes. -r copies directories, and links as links.',
    '-p keeps modes and times. -a is -rp, and keeps hard links too.',
    '-L follows every link, and -P none. -f removes a file that cannot be written.',
    aboutShared,
  ].join('\n'),
  options: 'rRapPLfnuvTt:',
  longOptions: { ...longOptions, recursive: 'r', archive: 'a' },
  operands: [1, Infinity],
  run(call) {
    const { files, options } = call;
    const isRecursive = call.lastOf('rRa') !== undefined;
    const followsLinks = (call.lastOf('aPL') ?? (isRecursive ? 'P' : 'L')) === 'L';
    const copy = createCopier(call, {
      followsLinks,
      preserves: call.lastOf('ap') !== undefined,
      keepsHardLinks: options.has('a'),
      forces: options.has('f') && !options.has('n'),
      keeps: (source, existing) => options.has('n') || isUpToDate(call, source, existing),
    });
    const made = new NewNames(files);
    const copied = new Set<string>();
    return eachWithDestination(call, async (from, to) => {
      const source = files.stat(from, followsLinks);
      if (source.kind === 'directory' && !isRecursive) {
        throw new ShellError(`${errnoError(from, Errno.EISDIR).message}. Use cp -r.`);
      }
      const pair = `${files.statIfAny(parentOf(from))?.ino} ${baseName(from)} ${source.ino}`;
      if (copied.has(pair)) return complain(call, cp.name, `${quoteName(from)} was given twice`);
      copied.add(pair);
      if (await copy(from, to, () => made.refuseToReplace(to, from))) made.add(to);
    });
  },
};

export const mv: Command = {
  name: 'mv',
  usage: '[-fnuvT] FROM… TO',
  summary: `Renames files and directories. Across mounts it copies and then removes.\n${aboutShared}`,
  options: 'fnuvTt:',
  longOptions,
  operands: [1, Infinity],
  run(call) {
    const { files } = call;
    const made = new NewNames(files);
    const keepsAll = call.lastOf('fn') === 'n';
    return eachWithDestination(call, async (from, to) => {
      const source = files.lstat(from);
      const existing = files.lstatIfAny(to);
      if (keepsAll && files.lstatIfAny(withoutEndSlashes(to))) return;
      if (existing) {
        if (wouldLoseFile(call, from, source, to, existing)) throw sameFileError(from, to);
        if (source.kind !== 'directory' && isUpToDate(call, source, existing)) return;
        refuseOtherKind(source, existing, to);
        if (existing.kind !== 'directory') made.refuseToReplace(to, from);
      }
      const renamed = files.sys.renameat(AT_FDCWD, from, AT_FDCWD, to);
      if (!renamed.ok && renamed.errno !== 'EXDEV') {
        throw new ShellError(`${quoteName(from)} to ${errnoError(to, renamed.number).message}`);
      }
      if (!renamed.ok) await moveAcrossMounts(call, from, source, to);
      made.add(to);
      tell(call, 'renamed ', [from, to]);
    });
  },
};

/** Whether both are one file, or the source is a link whose own file it would replace. */
function wouldLoseFile(
  { files }: Call,
  from: string,
  source: Stat,
  to: string,
  existing: Stat,
): boolean {
  if (source.ino === existing.ino) return true;
  if (source.kind !== 'symlink' || existing.kind === 'symlink') return false;
  const real = files.sys.realpathat(AT_FDCWD, from);
  return real.ok && isSameName(files, decodeExactly(real.value), to);
}

/** The copy takes the destination's place only when it is whole, and only then does the source go. */
async function moveAcrossMounts(call: Call, from: string, source: Stat, to: string): Promise<void> {
  const { files, pause } = call;
  // A rename would refuse these, but says EXDEV first.
  if (endsInDots(from) || endsInDots(to) || holdsMount(call, source))
    throw errnoError(from, Errno.EBUSY);
  const bare = withoutEndSlashes(from);
  if (must(files.sys.fstatat(AT_FDCWD, bare, AT_SYMLINK_NOFOLLOW), from).ino !== source.ino) {
    throw errnoError(from, Errno.ENOTDIR);
  }
  if (files.lstatIfAny(to)?.kind === 'directory' && files.entries(to).length > 0) {
    throw errnoError(to, Errno.ENOTEMPTY);
  }

  const temporary = temporaryBeside(files, to);
  const each: Call['each'] = async (names, work) => {
    for (const name of names) await pause().then(() => work(name));
  };
  const rules = { followsLinks: false, preserves: true, keepsHardLinks: true };
  try {
    await createCopier({ ...call, stdout: nullOutput, each }, rules)(from, temporary);
    must(files.sys.renameat(AT_FDCWD, temporary, AT_FDCWD, to), to);
  } finally {
    if (files.lstatIfAny(temporary)) files.cwd.deleteTree(temporary);
  }
  files.cwd.deleteTree(from);
}

/** Whether a directory is a mount point or has one beneath it, which could be emptied but not removed. */
function holdsMount({ files }: Call, { ino, kind }: Stat): boolean {
  if (kind !== 'directory') return false;
  const way: number[] = [];
  for (const { depth, mount, ino: here } of files.fs.inspect()) {
    way.splice(depth, Infinity, here);
    if (mount && way.includes(ino)) return true;
  }
  return false;
}
