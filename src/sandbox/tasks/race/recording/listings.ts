import { decodeDirents, escapeName, type Dirent } from '../../../../fs/index.ts';
import { decodeWasiDirents } from '../../../../wasi/index.ts';
import { raceLimits } from '../schemas.ts';
import type { Fill } from './schema.ts';
import { ROOT, type Place, type TreeHistory } from './tree-history.ts';

/** A directory read as it was traced. A Linux read has no cookie among its arguments. */
export type Read = Pick<Fill, 'format' | 'bytes' | 'errno'> & { cookie?: number };

type Entry = Pick<Dirent, 'offset' | 'length' | 'ino' | 'cookie' | 'nameBytes'> & { kind: string };

/** The whole records of a read, in the same form for both formats. */
export function direntsIn({ format, bytes }: Read): Entry[] {
  if (format === 'linux') return decodeDirents(bytes);
  return decodeWasiDirents(bytes).map(({ size, inode, next, ...rest }) => {
    return { ...rest, length: size, ino: inode, cookie: next };
  });
}

interface Descriptor {
  node: number;
  pass: number;
  /** Its last read, and how many of the records an iterator has passed. */
  last?: { fill: number; dirents: Entry[]; passed: number };
}

/** Follows a program's descriptors, and which file each record that it was given stands for. */
export class Listings {
  readonly fills: Fill[] = [];
  /** The directories that it set out to list. */
  readonly wanted = new Set<number>();
  hasOverflowed = false;
  readonly #descriptors = new Map<number, Descriptor>();
  readonly #latestByPath = new Map<string, Fill['records'][number]>();
  readonly #watched: { path: string; node: number | undefined } | undefined;
  #passes = 0;
  #bytes = 0;
  #records = 0;

  /** A call that names the `watched` directory counts as an attempt to list it. */
  constructor(
    private readonly tree: TreeHistory,
    watched?: string,
  ) {
    const path = watched && tree.pathOf(ROOT, escapeName(watched));
    if (path) this.#watched = { path, node: tree.find(ROOT, path) };
  }

  /** A descriptor that the program did not open is a preopen or its first working directory: the root. */
  nodeOf(fd: number): number {
    return this.#descriptors.get(fd)?.node ?? ROOT;
  }

  opened(fd: number, node: number): void {
    this.#descriptors.set(fd, { node, pass: this.#passes++ });
  }

  /** Notes that a call names a path, and gives its place. */
  named(fd: number, path: string): Place | undefined {
    const base = this.nodeOf(fd);
    const watched = this.#watched;
    if (watched?.node !== undefined && this.tree.pathOf(base, path) === watched.path)
      this.wanted.add(watched.node);
    return this.tree.locate(base, path);
  }

  /** Every record counts as taken at once, until an iterator shows otherwise. Returns the fill. */
  read(fd: number, { cookie, ...read }: Read, step: number): number | null {
    const dirents = direntsIn(read);
    this.#bytes += read.bytes.length;
    this.#records += dirents.length;
    this.hasOverflowed ||=
      this.#bytes > raceLimits.bufferedBytes || this.#records > raceLimits.records;
    if (this.hasOverflowed) return null;

    if (!this.#descriptors.has(fd)) this.opened(fd, ROOT);
    const descriptor = this.#descriptors.get(fd)!;
    if (cookie === 0 && descriptor.last) descriptor.pass = this.#passes++;
    else if (cookie !== undefined) this.#discardAfter(cookie, descriptor);

    const { node: directory, pass } = descriptor;
    const directoryPath = this.tree.pathOf(directory).replace(/\/$/, '');
    const records = dirents.map(({ nameBytes }) => {
      const name = escapeName(nameBytes);
      const record = { node: this.tree.at({ parent: directory, name }) ?? null, takenAt: step };
      if (read.format === 'wasi') this.#latestByPath.set(`${directoryPath}/${name}`, record);
      return record;
    });
    this.wanted.add(directory);
    const fill = this.fills.push({ ...read, step, directory, pass, records }) - 1;
    descriptor.last = { fill, dirents, passed: 0 };
    return fill;
  }

  /** Notes that an iterator has come as far as `cursor` in its buffer. Returns that fill. */
  advance(fd: number, cursor: number, step: number): number | null {
    const last = this.#descriptors.get(fd)?.last;
    if (!last) return null;
    const { records } = this.fills[last.fill];
    while (last.dirents[last.passed]?.offset < cursor) records[last.passed++].takenAt = step;
    return last.fill;
  }

  /** Says that a fill is an iterator's, whose cursor tells when each record is taken. */
  awaitCursor(fill: number): void {
    for (const record of this.fills[fill].records) record.takenAt = null;
  }

  /**
   * A WASI program's cursor is in its own memory. But when it uses a listed name that another
   * process has since removed, it has shown that it took that name from its buffer.
   */
  notFound(fd: number, given: string, step: number): void {
    const path = this.tree.pathOf(this.nodeOf(fd), given);
    const record = this.#latestByPath.get(path);
    if (!record || record.node === null || record.takenAt === null) return;
    if (this.tree.nodes[record.node].removed?.by !== 'action') return;
    record.takenAt = step;
    this.#latestByPath.delete(path);
  }

  /** A program that resumes in the middle of its last read has not taken the rest of it. */
  #discardAfter(cookie: number, { last }: Descriptor): void {
    const resumed = last?.dirents.findIndex((dirent) => dirent.cookie === cookie) ?? -1;
    if (!last || resumed === -1) return;
    for (const record of this.fills[last.fill].records.slice(resumed + 1)) record.takenAt = null;
  }
}
