// Copies files and trees, for `cp` and for `mv` across mounts.
import {
  joinPath,
  AT_FDCWD,
  AT_SYMLINK_NOFOLLOW,
  S_IFMT,
  SEEK_DATA,
  SEEK_HOLE,
  W_OK,
} from '../../../fs/index.ts';
import type { File, Stat } from '../../../fs/index.ts';
import { linkTarget, readEntries, realPath, statIfAny } from '../../names/lookup.ts';
import { parentOf, startsWithBytes } from '../../names/paths.ts';
import { quoteName } from '../../names/quote.ts';
import type { Call } from '../../running/command.ts';
import { errnoError, must } from '../../running/context.ts';
import { ShellError } from '../../shell-error.ts';
import {
  isSameName,
  refuseOtherKind,
  replaceWithLink,
  sameFileError,
  tell,
} from './destinations.ts';

export interface CopyRules {
  readonly followsLinks: boolean;
  /** Whether permissions and times are kept whole. */
  readonly preserves: boolean;
  /** Whether names of one file become names of one copy. */
  readonly keepsHardLinks: boolean;
  /** Whether a destination that can't be opened is removed. */
  readonly forces?: boolean;
  /** Whether an existing file stays as it is. */
  keeps?(source: Stat, existing: Stat): boolean;
  /** Goes through a directory's entries, and decides whether a failure ends the copy. */
  readonly each: Call['each'];
}

const OWNER_BITS = 0o700;
const PLAIN_BITS = 0o777;

export class Copier {
  readonly #call: Call;
  readonly #rules: CopyRules;
  /** Where each file went, by its inode. */
  readonly #copies = new Map<number, Uint8Array>();
  /** The directories that are being read, or were made. Links can lead back into either. */
  readonly #entered = new Set<number>();

  constructor(call: Call, rules: CopyRules) {
    this.#call = call;
    this.#rules = rules;
  }

  /** `check` is called if something is about to be replaced. Returns whether it copied. */
  async copy(from: Uint8Array, to: Uint8Array, check?: () => void): Promise<boolean> {
    const { fs } = this.#call;
    const source = fs.cwd.statFile(from, { noFollow: !this.#rules.followsLinks });
    const existing = this.#existing(to, source);
    if (existing) {
      const isKept = source.kind !== 'directory' && this.#rules.keeps?.(source, existing);
      if (isKept && this.#call.options.has('n')) return false;
      if (this.#isCopyOntoItself(from, source, to, existing)) return true;
      if (isKept) return false;
      refuseOtherKind(source, existing, to);
      if (source.kind !== 'directory') check?.();
    }
    if (source.kind === 'directory') await this.#copyDirectory(from, source, to, existing);
    else this.#copyFile(from, source, to, existing);
    return true;
  }

  /** A file is written through a link. Anything else meets the link itself. */
  #existing(to: Uint8Array, source: Stat): Stat | undefined {
    const { fs } = this.#call;
    const found = fs.sys.fstatat(AT_FDCWD, to, source.kind === 'file' ? 0 : AT_SYMLINK_NOFOLLOW);
    if (found.ok) return found.value;
    if (found.errno === 'ELOOP' && this.#rules.forces) fs.cwd.deleteFile(to);
    else if (found.errno !== 'ENOENT') throw errnoError(to, found.number);
    else if (statIfAny(fs, to, { noFollow: true })) {
      throw new ShellError(`${quoteName(to)}: will not write through a link to nothing`);
    }
    return undefined;
  }

  /** Throws where the copy would destroy its own source. True if there is just nothing to do. */
  #isCopyOntoItself(from: Uint8Array, source: Stat, to: Uint8Array, existing: Stat): boolean {
    const { fs } = this.#call;
    if (source.kind === 'symlink' && existing.kind === 'symlink') {
      if (isSameName(fs, from, to)) throw sameFileError(from, to);
      return source.ino === existing.ino;
    }
    const [first, second] = this.#rules.followsLinks
      ? [source, existing]
      : [statIfAny(fs, from), statIfAny(fs, to)];
    if (first && first.ino === second?.ino) throw sameFileError(from, to);
    return false;
  }

  async #copyDirectory(
    from: Uint8Array,
    source: Stat,
    to: Uint8Array,
    existing?: Stat,
  ): Promise<void> {
    const { fs } = this.#call;
    const withSlash = (path: Uint8Array): Uint8Array =>
      joinPath(realPath(fs, path), new Uint8Array());
    const isInside = startsWithBytes(withSlash(existing ? to : parentOf(to)), withSlash(from));
    if (isInside || this.#entered.has(source.ino)) {
      throw new ShellError(`cannot copy ${quoteName(from)} into itself, as ${quoteName(to)}`);
    }
    let mode: number | undefined;
    if (!existing) {
      must(fs.sys.mkdirat(AT_FDCWD, to, source.mode & ~S_IFMT), to);
      const made = fs.cwd.statFile(to);
      this.#entered.add(made.ino);
      // A read-only directory must be filled first.
      if (~made.mode & OWNER_BITS) mode = made.mode & ~S_IFMT;
      if (mode !== undefined) must(fs.sys.fchmodat(AT_FDCWD, to, mode | OWNER_BITS), to);
      tell(this.#call, from, '->', to);
    }
    this.#entered.add(source.ino);
    try {
      const inside = readEntries(fs, from).map(({ nameBytes }) => nameBytes);
      await this.#rules.each(inside, (name) => this.copy(joinPath(from, name), joinPath(to, name)));
    } finally {
      this.#entered.delete(source.ino);
      if (mode !== undefined) fs.sys.fchmodat(AT_FDCWD, to, mode);
      this.#preserve(source, to);
    }
  }

  #copyFile(from: Uint8Array, source: Stat, to: Uint8Array, existing?: Stat): void {
    const { fs } = this.#call;
    const earlier = this.#copies.get(source.ino);
    const link = (name: Uint8Array): void =>
      earlier
        ? must(fs.sys.linkat(AT_FDCWD, earlier, AT_FDCWD, name), to)
        : must(fs.sys.symlinkat(linkTarget(fs, from), AT_FDCWD, name), to);
    // Writing in place would change the file under its other names too.
    if (
      !earlier &&
      this.#rules.keepsHardLinks &&
      existing?.kind === 'file' &&
      existing.nlink > 1 &&
      source.kind === 'file'
    ) {
      fs.cwd.deleteFile(to);
    }
    if (!earlier && source.kind === 'file') this.#copyContents(from, source, to);
    else if (existing) replaceWithLink(fs, to, link);
    else link(to);
    if (!earlier) this.#preserve(source, to);
    if (!earlier && this.#rules.keepsHardLinks && source.nlink > 1)
      this.#copies.set(source.ino, to);
    tell(this.#call, from, '->', to);
  }

  #preserve({ kind, mode, atimeNs, mtimeNs }: Stat, to: Uint8Array): void {
    if (!this.#rules.preserves) return;
    const { sys } = this.#call.fs;
    sys.utimensat(AT_FDCWD, to, atimeNs, mtimeNs, kind === 'symlink' ? AT_SYMLINK_NOFOLLOW : 0);
    if (kind !== 'symlink') sys.fchmodat(AT_FDCWD, to, mode & ~S_IFMT);
  }

  /** Writes in place, as `cp` does, so that links to the destination see the new contents. */
  #copyContents(from: Uint8Array, { size, mode }: Stat, to: Uint8Array): void {
    const { fs } = this.#call;
    const source = fs.cwd.openFile(from);
    let target: File | undefined;
    try {
      const isShut = this.#rules.forces && !fs.sys.faccessat(AT_FDCWD, to, W_OK).ok;
      if (isShut) fs.sys.unlinkat(AT_FDCWD, to);
      target = fs.cwd.createFile(to, { mode: mode & PLAIN_BITS });
      let end = 0;
      while (end < size) {
        const data = fs.sys.lseek(source.fd, end, SEEK_DATA);
        if (!data.ok) break;
        end = must(fs.sys.lseek(source.fd, data.value, SEEK_HOLE), from);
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
}
