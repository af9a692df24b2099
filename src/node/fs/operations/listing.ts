// Reading directories.

import { decodeDirentNames, type DirentName } from '../../../fs/abi/dirent.ts';
import { AT_FDCWD, emptyStat, Errno, O_DIRECTORY, O_NONBLOCK } from '../../../fs/index.ts';
import type { RawCalls, Stat } from '../../../fs/index.ts';
import { Dirent } from '../objects/stats.ts';
import type { EncodingOptions, Loose, Options, PathLike } from '../options.ts';
import * as check from '../runtime/arguments.ts';
import { Scratch } from '../runtime/buffers.ts';
import type { Call } from '../runtime/call.ts';
import { systemError } from '../runtime/errors.ts';
import { must, retried } from '../runtime/libuv.ts';
import { concatPath, joinAndTidy, pathBytes, pathText, type FilePath } from '../runtime/paths.ts';
import { pooled, runSync, type Steps } from '../runtime/steps.ts';

/** The size of glibc's buffer, which decides how many entries are read before any can go stale. */
const BUFFER_BYTES = 32_768;
export const DT_UNKNOWN = 0;
/** `d_type` is the kind bits of a mode, shifted down by this much. */
const TYPE_SHIFT = 12;

type Encoding = EncodingOptions['encoding'];

/** An open directory, as the C library's `DIR`. */
export class DirectoryStream {
  readonly fd: number;
  /** Last first. */
  #unread: DirentName[] = [];

  /** `shown` is the call and the path in errors. */
  constructor(
    private readonly raw: RawCalls,
    path: FilePath,
    shown: [syscall: string, path?: FilePath] = ['opendir', path],
    { dirfd = AT_FDCWD, flags = O_NONBLOCK } = {},
  ) {
    // glibc turns an empty path away without a call.
    if (path.length === 0) throw systemError(-Errno.ENOENT, ...shown);
    this.fd = must(() => raw.openat(dirfd, path, O_DIRECTORY | flags), ...shown);
    const result = retried(() => raw.fstat(this.fd, emptyStat()));
    if (result === 0) return;
    this.close();
    throw systemError(result, ...shown);
  }

  /** Up to `count` entries, without the dots. */
  read(count: number, syscall = 'readdir', shownPath?: FilePath): DirentName[] {
    const records: DirentName[] = [];
    while (records.length < count) {
      const record = this.#unread.pop();
      if (record) {
        if (record.name !== '.' && record.name !== '..') records.push(record);
        continue;
      }
      const scratch = Scratch.borrow();
      const buffer = scratch.view(0, BUFFER_BYTES);
      const length = retried(() => this.raw.getdents64(this.fd, buffer));
      scratch.giveBack();
      // glibc takes a directory that has been removed for one that has ended.
      if (length === 0 || length === -Errno.ENOENT) break;
      if (length < 0) throw systemError(length, syscall, shownPath);
      this.#unread = decodeDirentNames(buffer, length).reverse();
    }
    return records;
  }

  /** Reads on only once an entry has been dealt with, so the directory may change meanwhile. */
  *[Symbol.iterator](): Generator<DirentName> {
    for (let next; ([next] = this.read(1)).length > 0;) yield next;
  }

  closeAfter<Result>(use: (stream: DirectoryStream) => Result): Result {
    try {
      return use(this);
    } finally {
      this.close();
    }
  }

  /** libuv ignores a failure here. */
  close(): void {
    this.raw.close(this.fd);
  }
}

/** Every entry, sorted by its bytes, as libuv gives them. */
export function scan({ raw }: Call, path: FilePath): DirentName[] {
  return new DirectoryStream(raw, path, ['scandir', path])
    .closeAfter((stream) => stream.read(Infinity, 'scandir', path))
    .sort(byBytes);
}

function byBytes(one: DirentName, other: DirentName): number {
  const [a, b] = [one.nameBytes, other.nameBytes];
  // Beside an ASCII name, the order of text is that of bytes.
  if (!a || !b) return one.name < other.name ? -1 : 1;
  const at = a.findIndex((byte, index) => byte !== b[index]);
  return at < 0 ? -1 : a[at] - (b[at] ?? 0);
}

/** A name as text if that is exact, so that paths in traces can be read. */
export function exactName({ name, nameBytes }: DirentName): FilePath {
  return nameBytes && name.includes('\ufffd') ? nameBytes : name;
}

function nameOf({ buffers }: Call, { name, nameBytes }: DirentName, encoding: Encoding): Loose {
  if (!encoding || encoding === 'utf8') return name;
  return buffers.decode(nameBytes ?? pathBytes(name), encoding);
}

/** Where the file system does not say what an entry is, Node asks, and so can find it gone. */
export function* toDirents(
  call: Call,
  parent: FilePath,
  records: DirentName[],
  encoding?: Encoding,
): Steps<Dirent[]> {
  const unknown = records.filter(({ type }) => type === DT_UNKNOWN);
  const stats: Stat[] = yield unknown.map((record) =>
    pooled(() => call.uv.stat(childPath(parent, record), 'lstat')),
  );
  stats.reverse();
  const parentPath = typeof parent === 'string' ? parent : call.buffers.wrap(parent);
  return records.map((record) => {
    const mode = record.type << TYPE_SHIFT || stats.pop()!.mode;
    return Dirent.ofMode(call, nameOf(call, record, encoding), mode, parentPath);
  });
}

export function childPath(parent: FilePath, record: DirentName): FilePath {
  const name = exactName(record);
  const isText = typeof parent === 'string' && typeof name === 'string';
  return isText ? joinAndTidy(parent, name) : concatPath(parent, '/', name);
}

type Listing = EncodingOptions & { withFileTypes?: boolean; recursive?: boolean };

export function* readdir(call: Call, path: PathLike, options?: Options<Listing>): Steps<Loose[]> {
  const { encoding, withFileTypes, recursive } = check.options(options);
  const directory = check.path(path);
  if (call.form !== 'promise') check.boolean(recursive ?? false, 'options.recursive');
  if (recursive) return yield* listTree(call, directory, { encoding, withFileTypes });
  yield;
  const records = scan(call, directory);
  if (withFileTypes) return yield* toDirents(call, directory, records, encoding);
  return records.map((record) => nameOf(call, record, encoding));
}

/**
 * Node mostly asks `stat` which entries to enter, so it follows links. Until 26 the promise form
 * reads a directory as soon as it meets it, and goes on with the last one met; the others, the first.
 */
function* listTree(call: Call, root: FilePath, { encoding, withFileTypes }: Listing): Steps<Loose> {
  const isEager = call.form === 'promise' && call.release < 26;
  const found: (Dirent | string)[] = [];
  const pending: { path: FilePath; prefix: string; records?: DirentName[] }[] = [];
  function* meet(path: FilePath, prefix: string): Steps {
    const records = isEager ? yield* pooled(() => scan(call, path)) : undefined;
    pending.push({ path, prefix, records });
  }

  if (!isEager) yield;
  yield* meet(root, '');
  for (let next; (next = isEager ? pending.pop() : pending.shift());) {
    const { path, prefix, records = scan(call, path) } = next;
    const hasTypes = withFileTypes || call.release >= 26;
    const dirents = hasTypes ? runSync(toDirents(call, path, records, encoding)) : [];
    for (const [index, record] of records.entries()) {
      const child = childPath(path, record);
      const relative = prefix + pathText(exactName(record));
      const dirent = dirents.at(index);
      found.push(withFileTypes ? dirent! : relative);
      const asks =
        call.release >= 26 ? dirent!.isSymbolicLink() : !dirent || (call.release >= 22 && !isEager);
      const enters = dirent?.isDirectory() || (asks && call.uv.leadsToDirectory(child));
      if (enters) yield* meet(child, `${relative}/`);
    }
  }
  return found;
}
