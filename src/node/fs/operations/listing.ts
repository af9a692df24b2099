// Reading directories.

import {
  AT_FDCWD,
  emptyStat,
  Errno,
  O_DIRECTORY,
  O_NONBLOCK,
  O_RDONLY,
  type RawCalls,
} from '../../../fs/index.ts';
import { decodeDirentNames, type DirentName as DirectoryRecord } from '../../../fs/abi/dirent.ts';
import { Dirent } from '../objects/stats.ts';
import type { Loose } from '../options.ts';
import { toBoolean, toOptions, toPath, type Options, type PathLike } from '../runtime/arguments.ts';
import type { Call } from '../runtime/call.ts';
import { systemError } from '../runtime/errors.ts';
import { must, retried } from '../runtime/libuv.ts';
import { concatPath, joinAndTidy, pathBytes, pathText, type FilePath } from '../runtime/paths.ts';
import { pooled, runSync, type Steps } from '../runtime/steps.ts';

/** The size of glibc's buffer, which decides how many entries are read before any can go stale. */
const BUFFER_BYTES = 32_768;
const DT_UNKNOWN = 0;
/** `d_type` is the kind bits of a mode, shifted down by this much. */
const TYPE_SHIFT = 12;

/** An open directory, as the C library's `DIR`. */
export class DirectoryStream {
  readonly fd: number;
  readonly #buffer = new Uint8Array(BUFFER_BYTES);
  /** Last first. */
  #unread: DirectoryRecord[] = [];

  /** `shownPath` is the path in errors. */
  constructor(
    private readonly raw: RawCalls,
    path: FilePath,
    syscall: string,
    shownPath: FilePath | undefined,
    { dirfd = AT_FDCWD, flags = O_NONBLOCK } = {},
  ) {
    // glibc turns an empty path away without a call.
    if (path.length === 0) throw systemError(-Errno.ENOENT, syscall, shownPath);
    this.fd = must(
      () => raw.openat(dirfd, path, O_RDONLY | O_DIRECTORY | flags),
      syscall,
      shownPath,
    );
    const result = retried(() => raw.fstat(this.fd, emptyStat()));
    if (result === 0) return;
    this.close();
    throw systemError(result, syscall, shownPath);
  }

  /** Up to `count` entries, without the dots; or a negative errno. */
  read(count: number): DirectoryRecord[] | number {
    const records: DirectoryRecord[] = [];
    while (records.length < count) {
      const record = this.#unread.pop();
      if (record) {
        if (record.name !== '.' && record.name !== '..') records.push(record);
        continue;
      }
      const length = retried(() => this.raw.getdents64(this.fd, this.#buffer));
      // glibc takes a directory that has been removed for one that has ended.
      if (length === 0 || length === -Errno.ENOENT) break;
      if (length < 0) return length;
      this.#unread = decodeDirentNames(this.#buffer, length).reverse();
    }
    return records;
  }

  /** libuv ignores a failure here. */
  close(): void {
    this.raw.close(this.fd);
  }
}

/** Every entry, sorted by its bytes, as libuv gives them. */
export function scan({ raw }: Call, path: FilePath): DirectoryRecord[] {
  const stream = new DirectoryStream(raw, path, 'scandir', path);
  const records = stream.read(Infinity);
  stream.close();
  if (typeof records === 'number') throw systemError(records, 'scandir', path);
  return records.sort(byBytes);
}

function byBytes(one: DirectoryRecord, other: DirectoryRecord): number {
  // Beside an ASCII name, the order of text is that of bytes.
  if (!one.nameBytes || !other.nameBytes) return one.name < other.name ? -1 : 1;
  const [a, b] = [one.nameBytes, other.nameBytes];
  const shorter = Math.min(a.length, b.length);
  for (let index = 0; index < shorter; index++) {
    if (a[index] !== b[index]) return a[index] - b[index];
  }
  return a.length - b.length;
}

/** A name as text if that is exact, so that paths in traces can be read. */
export function exactName({ name, nameBytes }: DirectoryRecord): FilePath {
  return nameBytes && name.includes('\ufffd') ? nameBytes : name;
}

function nameOf({ buffers }: Call, record: DirectoryRecord, encoding?: string | null): Loose {
  return !encoding || encoding === 'utf8'
    ? record.name
    : buffers.decode(record.nameBytes ?? pathBytes(record.name), encoding);
}

/** Where the file system does not say what an entry is, Node asks, and so can find it gone. */
export function* toDirents(
  call: Call,
  parent: FilePath,
  records: DirectoryRecord[],
  encoding?: string | null,
): Steps<Dirent[]> {
  const modes = records.map(({ type }) => type << TYPE_SHIFT);
  const lookUp = (record: DirectoryRecord, index: number): Steps<unknown> =>
    pooled(() => (modes[index] = call.uv.stat(childPath(parent, record), 'lstat').mode));
  yield records.flatMap((record, index) =>
    record.type === DT_UNKNOWN ? [lookUp(record, index)] : [],
  );
  const parentPath = typeof parent === 'string' ? parent : call.buffers.wrap(parent);
  return records.map((record, index) =>
    Dirent.ofMode(call, nameOf(call, record, encoding), modes[index], parentPath),
  );
}

export function childPath(parent: FilePath, record: DirectoryRecord): FilePath {
  const name = exactName(record);
  const isText = typeof parent === 'string' && typeof name === 'string';
  return isText ? joinAndTidy(parent, name) : concatPath(parent, '/', name);
}

type ListOptions = Options<{ withFileTypes?: boolean; recursive?: boolean }>;

export function* readdir(call: Call, path: PathLike, options?: ListOptions): Steps<Loose[]> {
  const { encoding, withFileTypes, recursive } = toOptions(options);
  const directory = toPath(path);
  if (call.form !== 'promise') toBoolean(recursive ?? false, 'options.recursive');
  if (recursive) return yield* listTree(call, directory, Boolean(withFileTypes), encoding);
  yield;
  const records = scan(call, directory);
  if (withFileTypes) return yield* toDirents(call, directory, records, encoding);
  return records.map((record) => nameOf(call, record, encoding));
}

/**
 * Node mostly asks `stat` which entries to enter, so it follows links. Until 26 the promise form
 * reads a directory as soon as it meets it, and goes on with the last one met; the others, the first.
 */
function* listTree(
  call: Call,
  root: FilePath,
  withFileTypes: boolean,
  encoding?: string | null,
): Steps<Loose[]> {
  const isEager = call.form === 'promise' && call.release < 26;
  const found: (Dirent | string)[] = [];
  const pending: { path: FilePath; prefix: string; records?: DirectoryRecord[] }[] = [];
  function* meet(path: FilePath, prefix: string): Steps {
    const records = isEager ? yield* pooled(() => scan(call, path)) : undefined;
    pending.push({ path, prefix, records });
  }

  if (!isEager) yield;
  yield* meet(root, '');
  for (let next; (next = isEager ? pending.pop() : pending.shift());) {
    const { path, prefix, records = scan(call, path) } = next;
    const dirents =
      withFileTypes || call.release >= 26
        ? runSync(toDirents(call, path, records, encoding))
        : undefined;
    for (const [index, record] of records.entries()) {
      const child = childPath(path, record);
      const relative = prefix + pathText(exactName(record));
      const dirent = dirents?.[index];
      found.push(withFileTypes ? dirent! : relative);
      const asks =
        call.release >= 26 ? dirent!.isSymbolicLink() : !dirent || (call.release >= 22 && !isEager);
      const enters = dirent?.isDirectory() || (asks && leadsToDirectory(call, child));
      if (enters) yield* meet(child, `${relative}/`);
    }
  }
  return found;
}

function leadsToDirectory({ uv }: Call, path: FilePath): boolean {
  const stat = uv.tryStat(path, 'stat');
  return typeof stat !== 'number' && stat.kind === 'directory';
}
