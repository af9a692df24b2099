import type { RawCalls } from '../../fs/index.ts';
import { Right, type WasiFileType } from '../abi/constants.ts';
import { check, fail } from '../abi/errno.ts';
import type { Stdio } from '../../process/index.ts';
import { errnoForMissing, STREAM_RIGHTS } from './rights.ts';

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
export interface Stream extends Common {
  readonly transfer: Transfer;
  readonly unread: () => number;
}

export type Descriptor = OpenFile | Stream;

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
    rights: STREAM_RIGHTS | right,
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
