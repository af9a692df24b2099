// Copies files and trees, for `cp` and for `mv` across mounts.
import { AT_FDCWD, AT_SYMLINK_NOFOLLOW, joinPath, S_IFMT } from '../../../fs/index.ts';
import { SEEK_DATA, SEEK_HOLE, W_OK, type File, type Stat } from '../../../fs/index.ts';
import { errnoError, must, ShellError } from '../../errors.ts';
import { parentOf } from '../../names/files.ts';
import { quoteName } from '../../names/quote.ts';
import type { Call } from '../../running/command.ts';
import { isSameName, refuseOtherKind, replaceWithLink } from './destinations.ts';
import { sameFileError, tell } from './destinations.ts';

interface CopyRules {
  readonly followsLinks: boolean;
  /** Whether permissions and times are kept whole. */
  readonly preserves: boolean;
  /** Whether names of one file become names of one copy. */
  readonly keepsHardLinks: boolean;
  /** Whether a destination that can't be opened is removed. */
  readonly forces?: boolean;
  /** Whether an existing file stays as it is. */
  keeps?(source: Stat, existing: Stat): boolean;
}

/** `check` is called if something is about to be replaced. Returns whether it copied. */
type Copy = (from: string, to: string, check?: () => void) => Promise<boolean>;

const OWNER_BITS = 0o700;
const PLAIN_BITS = 0o777;

/** Directories are walked with `call.each`, which decides whether a failure ends the copy. */
export function createCopier(call: Call, rules: CopyRules): Copy {
  const { files, options, each } = call;
  const { sys, cwd } = files;
  /** Where each file went, by its inode. */
  const copies = new Map<number, string>();
  /** The directories that are being read, or were made. Links can lead back into either. */
  const entered = new Set<number>();

  const copy: Copy = async (from, to, check) => {
    const source = files.stat(from, rules.followsLinks);
    const existing = existingAt(to, source);
    if (existing) {
      const isKept = source.kind !== 'directory' && rules.keeps?.(source, existing);
      if (isKept && options.has('n')) return false;
      if (isCopyOntoItself(from, source, to, existing)) return true;
      if (isKept) return false;
      refuseOtherKind(source, existing, to);
      if (source.kind !== 'directory') check?.();
    }
    await (source.kind === 'directory' ? copyDirectory : copyFile)(from, source, to, existing);
    return true;
  };

  /** A file is written through a link. Anything else meets the link itself. */
  function existingAt(to: string, source: Stat): Stat | undefined {
    const found = sys.fstatat(AT_FDCWD, to, source.kind === 'file' ? 0 : AT_SYMLINK_NOFOLLOW);
    if (found.ok) return found.value;
    if (found.errno === 'ELOOP' && rules.forces) cwd.deleteFile(to);
    else if (found.errno !== 'ENOENT') throw errnoError(to, found.number);
    else if (files.lstatIfAny(to)) {
      throw new ShellError(`${quoteName(to)}: will not write through a link to nothing`);
    }
    return undefined;
  }

  /** Throws where the copy would destroy its own source. True if there is just nothing to do. */
  function isCopyOntoItself(from: string, source: Stat, to: string, existing: Stat): boolean {
    if (source.kind === 'symlink' && existing.kind === 'symlink') {
      if (isSameName(files, from, to)) throw sameFileError(from, to);
      return source.ino === existing.ino;
    }
    const [first, second] = rules.followsLinks
      ? [source, existing]
      : [files.statIfAny(from), files.statIfAny(to)];
    if (first && first.ino === second?.ino) throw sameFileError(from, to);
    return false;
  }

  async function copyDirectory(from: string, source: Stat, to: string, old?: Stat): Promise<void> {
    const withSlash = (path: string): string => joinPath(files.realPath(path), '');
    if (withSlash(old ? to : parentOf(to)).startsWith(withSlash(from)) || entered.has(source.ino)) {
      throw new ShellError(`cannot copy ${quoteName(from)} into itself, as ${quoteName(to)}`);
    }
    let mode: number | undefined;
    if (!old) {
      must(sys.mkdirat(AT_FDCWD, to, source.mode & ~S_IFMT), to);
      const made = files.stat(to);
      entered.add(made.ino);
      // A read-only directory must be filled first.
      if (~made.mode & OWNER_BITS) files.chmod(to, (mode = made.mode & ~S_IFMT) | OWNER_BITS);
      tell(call, '', [from, to]);
    }
    entered.add(source.ino);
    try {
      const names = files.entries(from, { sorted: false }).map(({ name }) => name);
      await each(names, (name) => copy(joinPath(from, name), joinPath(to, name)));
    } finally {
      entered.delete(source.ino);
      if (mode !== undefined) sys.fchmodat(AT_FDCWD, to, mode);
      preserve(source, to);
    }
  }

  function copyFile(from: string, source: Stat, to: string, existing?: Stat): void {
    const earlier = copies.get(source.ino);
    const link = (name: string): void =>
      earlier
        ? must(sys.linkat(AT_FDCWD, earlier, AT_FDCWD, name), to)
        : must(sys.symlinkat(files.readLink(from), AT_FDCWD, name), to);
    if (!earlier && source.kind === 'file') {
      // Writing in place would change the file under its other names too.
      if (rules.keepsHardLinks && existing?.kind === 'file' && existing.nlink > 1)
        cwd.deleteFile(to);
      copyContents(from, source, to);
    } else if (existing) replaceWithLink(files, to, link);
    else link(to);
    if (!earlier) preserve(source, to);
    if (!earlier && rules.keepsHardLinks && source.nlink > 1) copies.set(source.ino, to);
    tell(call, '', [from, to]);
  }

  function preserve({ kind, mode, atimeNs, mtimeNs }: Stat, to: string): void {
    if (!rules.preserves) return;
    sys.utimensat(AT_FDCWD, to, atimeNs, mtimeNs, kind === 'symlink' ? AT_SYMLINK_NOFOLLOW : 0);
    if (kind !== 'symlink') sys.fchmodat(AT_FDCWD, to, mode & ~S_IFMT);
  }

  /** Writes in place, as `cp` does, so that links to the destination see the new contents. */
  function copyContents(from: string, { size, mode }: Stat, to: string): void {
    const source = cwd.openFile(from);
    let target: File | undefined;
    try {
      if (rules.forces && !sys.faccessat(AT_FDCWD, to, W_OK).ok) sys.unlinkat(AT_FDCWD, to);
      target = cwd.createFile(to, { mode: mode & PLAIN_BITS });
      let end = 0;
      while (end < size) {
        const data = sys.lseek(source.fd, end, SEEK_DATA);
        if (!data.ok) break;
        end = must(sys.lseek(source.fd, data.value, SEEK_HOLE), from);
        const stretch = new Uint8Array(end - data.value);
        source.pread(stretch, data.value);
        target.pwriteAll(stretch, data.value);
      }
      if (end < size) target.setEndPos(size);
    } finally {
      source.close();
      target?.close();
    }
  }

  return copy;
}
