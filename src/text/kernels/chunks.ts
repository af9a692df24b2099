import { Layout } from '../codecs/codec.ts';
import { utf8Codec } from '../codecs/utf8.ts';
import { rangeOf } from '../core/bytes.ts';
import type { Source } from '../core/source.ts';
import { sharedKernels, type Kernels } from './kernels.ts';

/** Below this, crossing into WebAssembly costs more than it saves. */
const minKernelBytes = 12;

/** How far the plain path reads on from a fault. It bounds the cost of retrying in binary junk. */
export const recoveryBytes = 512;

/**
 * Cuts a span into chunks for a bulk operation. A chunk with `kernels` is well-formed and lies in
 * their memory. One without is for the plain path, which alone deals with bad sequences and lone
 * surrogates.
 */
export class Chunks {
  start: number;
  end: number;
  kernels: Kernels | null = null;
  private readonly source: Source;
  private readonly limit: number;
  private isAtFault = false;

  constructor(source: Source, start: number, end: number) {
    this.source = source;
    this.start = this.end = start;
    this.limit = end;
  }

  get length(): number {
    return this.end - this.start;
  }

  /** Moves to the next chunk, if there is one. */
  next(): boolean {
    const { source, limit } = this;
    const start = (this.start = this.end);
    if (start >= limit) return false;
    const isWorthIt =
      limit - start >= minKernelBytes && source.useKernels && source.codec.layout !== Layout.Custom;
    const kernels = isWorthIt ? sharedKernels() : null;
    if (!kernels) return this.take(null, limit);

    const end = this.isAtFault ? start : this.loadWellFormed(kernels);
    if (end > start) return this.take(kernels, end);
    this.isAtFault = false;
    return this.take(null, this.endWithin(recoveryBytes));
  }

  private loadWellFormed(kernels: Kernels): number {
    const { source, start } = this;
    const end = this.endWithin(kernels.chunkBytes);
    const layout = kernels.select(source.codec);
    kernels.input.set(rangeOf(source.bytes, start, end));
    if (source.isValid && source.codec === utf8Codec) return end;
    const good = kernels.run.validate(layout, end - start);
    this.isAtFault = good < end - start;
    return this.isAtFault ? source.floor(start + Math.max(0, good - 1)) : end;
  }

  private endWithin(bytes: number): number {
    return this.limit - this.start <= bytes ? this.limit : this.source.floor(this.start + bytes);
  }

  private take(kernels: Kernels | null, end: number): true {
    this.kernels = kernels;
    this.end = end;
    return true;
  }
}

/**
 * The kernels, holding the whole of a text, if it is UTF-8 and one chunk long. Most texts are, and
 * for them the bookkeeping of `Chunks` would be a third of the cost.
 */
export function loadShortUtf8({ bytes, codec, useKernels }: Source): Kernels | null {
  if (codec !== utf8Codec || !useKernels || bytes.length < minKernelBytes) return null;
  const kernels = sharedKernels();
  if (!kernels || bytes.length > kernels.chunkBytes) return null;
  kernels.input.set(bytes);
  return kernels;
}
