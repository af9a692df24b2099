import type { RawCalls } from '../../fs/index.ts';
import type { Stdio } from '../../process/index.ts';
import { Right, type WasiFileType } from '../abi/constants.ts';
import { check, fail, type WasiErrno } from '../abi/errno.ts';

/** Moves bytes to or from a buffer, and returns how many, or a negated errno of Linux. */
export type Transfer = (buffer: Uint8Array) => number;

interface Common {
  readonly type: WasiFileType;
  rights: number;
  inheriting: number;
  flags: number;
}

/** A file or a directory, behind which is a descriptor of `fs.raw`. */
export interface OpenFile extends Common {
  readonly rawFd: number;
  readonly preopenName?: Uint8Array;
}

/** Standard input, output or error. */
interface Stream extends Common {
  readonly transfer: Transfer;
  readonly unread: () => number;
}

type Descriptor = OpenFile | Stream;

/** The guest's descriptors, which are numbered apart from those of `fs.raw`. */
export class Descriptors {
  readonly #table: (Descriptor | undefined)[];
  readonly #raw: RawCalls;

  constructor(raw: RawCalls, stdio: Stdio) {
    this.#raw = raw;
    this.#table = standardStreams(stdio);
  }

  isStream(fd: number): boolean {
    const descriptor = this.#table[fd];
    return descriptor !== undefined && 'transfer' in descriptor;
  }

  get(fd: number, rights = 0): Descriptor {
    const descriptor = this.#table[fd] ?? fail('EBADF');
    const missing = rights & ~descriptor.rights;
    return missing ? fail(errnoForMissing(missing, descriptor.type)) : descriptor;
  }

  /** For rights that no stream has. */
  rawFd(fd: number, rights: number): number {
    return (this.get(fd, rights) as OpenFile).rawFd;
  }

  /** Takes the lowest free number. */
  add(file: OpenFile): number {
    const free = this.#table.indexOf(undefined);
    const fd = free === -1 ? this.#table.length : free;
    this.#table[fd] = file;
    return fd;
  }

  close(fd: number): void {
    const descriptor = this.get(fd);
    if ('rawFd' in descriptor) check(this.#raw.close(descriptor.rawFd));
    this.#table[fd] = undefined;
  }

  renumber(from: number, to: number): void {
    const descriptor = this.get(from);
    if (from === to) return;
    this.close(to);
    this.#table[to] = descriptor;
    this.#table[from] = undefined;
  }

  closeAll(): void {
    for (const descriptor of this.#table.splice(0)) {
      if (descriptor && 'rawFd' in descriptor) this.#raw.close(descriptor.rawFd);
    }
  }
}

function standardStreams({ stdin, stdout, stderr, terminal }: Stdio): Stream[] {
  const stream = (right: number, transfer: Transfer, unread = (): number => 0): Stream => ({
    // Libraries take a character device that cannot seek for a terminal. A pipe has no type.
    type: terminal ? 'character-device' : 'unknown',
    rights: ANY_DESCRIPTOR | right,
    inheriting: 0,
    flags: 0,
    transfer,
    unread,
  });

  let input = stdin;
  const read: Transfer = (buffer) => {
    const piece = input.subarray(0, buffer.length);
    buffer.set(piece);
    input = input.subarray(piece.length);
    return piece.length;
  };
  const outputs = [stdout, stderr].map((output) =>
    stream(Right.FD_WRITE, (buffer) => {
      output.write(buffer);
      return buffer.length;
    }),
  );
  return [stream(Right.FD_READ, read, () => input.length), ...outputs];
}

const ONLY_DIRECTORIES = Object.entries(Right)
  .filter(([name]) => name.startsWith('PATH_'))
  .reduce<number>((all, [, right]) => all | right, Right.FD_READDIR);
const POSITION_RIGHTS = Right.FD_SEEK | Right.FD_TELL;
export const ACCESS_RIGHTS = Right.FD_READ | Right.FD_WRITE;
const ONLY_FILES = ACCESS_RIGHTS | POSITION_RIGHTS | Right.FD_ALLOCATE | Right.FD_FILESTAT_SET_SIZE;
const ANY_DESCRIPTOR = Right.FD_FDSTAT_SET_FLAGS | Right.FD_FILESTAT_GET | Right.POLL_FD_READWRITE;
const ANY_INODE = Right.FD_SYNC | Right.FD_DATASYNC | Right.FD_ADVISE | Right.FD_FILESTAT_SET_TIMES;

export const FILE_RIGHTS = ANY_DESCRIPTOR | ANY_INODE | ONLY_FILES;
export const DIRECTORY_RIGHTS = ANY_DESCRIPTOR | ANY_INODE | ONLY_DIRECTORIES;
export const ALL_RIGHTS = FILE_RIGHTS | DIRECTORY_RIGHTS;

/** Bits that name no right are ignored. */
export function toRights(bits: bigint): number {
  return Number(BigInt.asUintN(32, bits)) & ALL_RIGHTS;
}

/** Where POSIX would refuse the call too, its errno is the one that programs know. */
function errnoForMissing(rights: number, type: WasiFileType): WasiErrno {
  if (type === 'directory') {
    if (rights & Right.FD_READ) return 'EISDIR';
    return rights & ONLY_FILES ? 'EBADF' : 'ENOTCAPABLE';
  }
  if (rights & ONLY_DIRECTORIES) return 'ENOTDIR';
  const isStream = type !== 'file';
  if (isStream && rights & POSITION_RIGHTS) return 'ESPIPE';
  if (rights & ACCESS_RIGHTS) return 'EBADF';
  return isStream ? 'EINVAL' : 'ENOTCAPABLE';
}
