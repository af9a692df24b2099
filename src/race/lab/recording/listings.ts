import { decodeDirents, escapeName } from '../../../fs/index.ts';
import { decodeWasiDirents } from '../../../wasi/engine.ts';
import { raceLimits } from '../limits.ts';
import type { Fill } from './types.ts';
import { ROOT, type TreeHistory } from './tree-history.ts';

/** A directory read as it was traced. A Linux read has no cookie among its arguments. */
export type Read = Pick<Fill, 'frame' | 'format' | 'bytes' | 'errno'> & { cookie?: number };

interface Descriptor {
  node: number;
  pass: number;
  /** Its last read, and how many of the records an iterator has passed. */
  last?: { fill: number; records: { offset: number; cookie: number }[]; passed: number };
}

/** Follows the reader's descriptors, and which file each record that it was given stands for. */
export class Listings {
  readonly fills: Fill[] = [];
  readonly wanted = new Set<number>();
  readonly #descriptors = new Map<number, Descriptor>();
  readonly #latestByPath = new Map<string, Fill['records'][number]>();
  #passes = 0;
  #bytes = 0;
  #records = 0;
  hasOverflowed = false;

  constructor(private readonly tree: TreeHistory) {}

  /** One that the reader did not open itself is a preopened root, or its first working directory. */
  nodeOf(fd: number): number {
    return this.#descriptors.get(fd)?.node ?? ROOT;
  }

  opened(fd: number, node: number): void {
    this.#descriptors.set(fd, { node, pass: this.#passes++ });
  }

  /** Every record counts as taken at once, until an iterator shows otherwise. Returns the fill. */
  read(fd: number, { cookie, ...read }: Read): number | null {
    const decoded = decode(read);
    this.#bytes += read.bytes.length;
    this.#records += decoded.length;
    this.hasOverflowed ||=
      this.#bytes > raceLimits.bufferedBytes || this.#records > raceLimits.records;
    if (this.hasOverflowed) return null;

    if (!this.#descriptors.has(fd)) this.opened(fd, ROOT);
    const descriptor = this.#descriptors.get(fd)!;
    if (cookie === 0 && descriptor.last) descriptor.pass = this.#passes++;
    else if (cookie !== undefined) this.#discardAfter(cookie, descriptor);

    const { node: directory, pass } = descriptor;
    const directoryPath = this.tree.pathOf(directory);
    const records = decoded.map(({ name }) => {
      const node = this.tree.at({ parent: directory, name }) ?? null;
      const record = { node, takenAt: read.frame };
      this.#latestByPath.set(`${directoryPath.replace(/\/$/, '')}/${name}`, record);
      return record;
    });
    this.wanted.add(directory);
    const fill = this.fills.push({ ...read, directory, pass, records }) - 1;
    descriptor.last = { fill, records: decoded, passed: 0 };
    return fill;
  }

  /** Notes that an iterator has come as far as `cursor` in its buffer. Returns that fill. */
  advance(fd: number, cursor: number, frame: number): number | null {
    const last = this.#descriptors.get(fd)?.last;
    if (!last) return null;
    const { records } = this.fills[last.fill];
    while (last.records[last.passed]?.offset < cursor) records[last.passed++].takenAt = frame;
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
  notFound(path: string, frame: number): void {
    const record = this.#latestByPath.get(path);
    if (!record || record.node === null || record.takenAt === null) return;
    if (this.tree.nodes[record.node].removed?.by !== 'action') return;
    record.takenAt = frame;
    this.#latestByPath.delete(path);
  }

  /** A program that resumes in the middle of its last read has not taken the rest of it. */
  #discardAfter(cookie: number, { last }: Descriptor): void {
    const resumed = last?.records.findIndex((record) => record.cookie === cookie) ?? -1;
    if (!last || resumed === -1) return;
    for (const record of this.fills[last.fill].records.slice(resumed + 1)) record.takenAt = null;
  }
}

function decode({ format, bytes }: Read): { offset: number; cookie: number; name: string }[] {
  const records =
    format === 'linux'
      ? decodeDirents(bytes)
      : decodeWasiDirents(bytes).map((record) => ({ ...record, cookie: record.next }));
  return records.map(({ offset, cookie, nameBytes }) => ({
    offset,
    cookie,
    name: escapeName(nameBytes),
  }));
}
