import { codePointOf } from '../codecs/codec.ts';
import { Layout, type KnownCodec } from '../codecs/layout.ts';
import { writeGraphemeTables } from './grapheme-tables.ts';
import { instantiate, type KernelExports, type KernelFunctions } from './instance.ts';

/** The kernels with their memory, which holds one chunk at a time. */
export class Kernels {
  readonly run: KernelFunctions;
  readonly chunkBytes: number;
  readonly input: Uint8Array;
  /** The same memory as `input`, for UTF-16 in the machine's own order. */
  readonly inputUnits: Uint16Array;
  /** What `decode` wrote. */
  readonly units: Uint8Array;
  /** What `encode` wrote. */
  readonly output: Uint8Array;
  /** What `findGraphemes` or `findCandidates` wrote. */
  readonly offsets: Uint16Array;
  private readonly exports: KernelExports;
  private byteTableCodec: KnownCodec | undefined;
  private hasGraphemeTables = false;

  constructor(exports: KernelExports) {
    const { buffer } = exports.memory;
    this.run = this.exports = exports;
    this.chunkBytes = exports.chunkBytes.value;
    this.input = new Uint8Array(buffer, exports.input.value, this.chunkBytes);
    this.inputUnits = new Uint16Array(buffer, exports.input.value, this.chunkBytes / 2);
    this.units = new Uint8Array(buffer, exports.units.value, 2 * this.chunkBytes);
    this.output = new Uint8Array(buffer, exports.output.value, 4 * this.chunkBytes);
    this.offsets = new Uint16Array(buffer, exports.output.value, this.chunkBytes);
  }

  /** Gets ready to read or write an encoding, and returns its layout. */
  select(codec: KnownCodec): Layout {
    if (codec.layout === Layout.SingleByte && codec !== this.byteTableCodec) {
      const table = new Uint16Array(this.exports.memory.buffer, this.exports.byteTable.value, 256);
      const bytes = Uint8Array.from(table.keys());
      for (const byte of bytes) table[byte] = codePointOf(codec.decode(bytes, byte));
      this.byteTableCodec = codec;
    }
    return codec.layout;
  }

  prepareGraphemes(): void {
    if (this.hasGraphemeTables) return;
    writeGraphemeTables(this.exports);
    this.hasGraphemeTables = true;
  }
}

let shared: Kernels | null | undefined;

/** The one instance, made on first use. Null where it cannot run. */
export function sharedKernels(): Kernels | null {
  if (shared === undefined) {
    const exports = instantiate();
    shared = exports ? new Kernels(exports) : null;
  }
  return shared;
}

/** True if the SIMD kernels run here. If not, plain TypeScript gives the same results more slowly. */
export function hasSimd(): boolean {
  return sharedKernels() !== null;
}
