import { fail } from './errno.ts';

/** As in Linux, whose `IOV_MAX` this is. */
const MAX_VECTORS = 1024;
const VECTOR_SIZE = 8;
const MAX_TRANSFER_BYTES = 2 ** 31 - 1;
/** No platform takes a longer path, so none is worth copying. */
const MAX_PATH_BYTES = 4096;

export function totalLength(buffers: readonly Uint8Array[]): number {
  return buffers.reduce((sum, buffer) => sum + buffer.length, 0);
}

/** A guest's memory. Any access outside it ends the current call with EFAULT. */
export class GuestMemory {
  #memory: WebAssembly.Memory | undefined;
  #buffer = new ArrayBuffer(0);
  #view = new DataView(this.#buffer);
  #bytes = new Uint8Array(this.#buffer);

  /** Imports are made before the instance, so the memory comes later. */
  attach(memory: WebAssembly.Memory): void {
    this.#memory = memory;
  }

  /** Checks a range. A call does this for its results before it changes anything. */
  require(pointer: number, length: number): void {
    // Growing detaches the old buffer, whose length then reads as 0.
    if (pointer + length < this.#bytes.length) return;
    if (this.#memory) {
      this.#buffer = this.#memory.buffer;
      this.#view = new DataView(this.#buffer);
      this.#bytes = new Uint8Array(this.#buffer);
    }
    if (pointer + length > this.#bytes.length) fail('EFAULT');
  }

  /** All of it, valid until the guest runs again. */
  whole(): DataView {
    return new DataView(this.#memory?.buffer ?? this.#buffer);
  }

  /** A view, valid until the guest runs again. */
  bytes(pointer: number, length: number): Uint8Array {
    this.require(pointer, length);
    return new Uint8Array(this.#buffer, pointer, length);
  }

  /** A view of one structure, whose offsets count from `pointer`. */
  struct(pointer: number, length: number): DataView {
    this.require(pointer, length);
    return new DataView(this.#buffer, pointer, length);
  }

  /** The buffers of an `iovec` array. */
  vectors(pointer: number, count: number): Uint8Array[] {
    this.require(pointer, count * VECTOR_SIZE);
    if (count > MAX_VECTORS) fail('EINVAL');
    const buffers: Uint8Array[] = [];
    for (let at = pointer; buffers.length < count; at += VECTOR_SIZE) {
      buffers.push(this.bytes(this.getU32(at), this.getU32(at + 4)));
    }
    if (totalLength(buffers) > MAX_TRANSFER_BYTES) fail('EINVAL');
    return buffers;
  }

  /** Lends `use` an `iovec` for just the first byte of an array's buffers, which must have one. */
  withOneByte<Result>(pointer: number, count: number, use: (vector: number) => Result): Result {
    const first = this.vectors(pointer, count).findIndex((buffer) => buffer.length > 0);
    const vector = pointer + first * VECTOR_SIZE;
    const length = this.getU32(vector + 4);
    this.setU32(vector + 4, 1);
    try {
      return use(vector);
    } finally {
      this.setU32(vector + 4, length);
    }
  }

  path(pointer: number, length: number): Uint8Array {
    const path = this.bytes(pointer, length);
    return length > MAX_PATH_BYTES ? fail('ENAMETOOLONG') : path;
  }

  getU32(pointer: number): number {
    this.require(pointer, 4);
    return this.#view.getUint32(pointer, true);
  }

  getU64(pointer: number): bigint {
    this.require(pointer, 8);
    return this.#view.getBigUint64(pointer, true);
  }

  setU32(pointer: number, value: number): void {
    this.require(pointer, 4);
    this.#view.setUint32(pointer, value, true);
  }

  setU64(pointer: number, value: bigint): void {
    this.require(pointer, 8);
    this.#view.setBigUint64(pointer, value, true);
  }
}
