import { codePointOf, Layout, type KnownCodec } from '../codecs/codec.ts';
import { decodeBase64 } from '../core/bytes.ts';
import { lazy } from '../core/lazy.ts';
import { kernelsBase64 } from '../generated/kernels.ts';
import { writeGraphemeTables } from './grapheme-tables.ts';

/** The functions of wasm/text, which describes them. Lengths are in bytes. */
interface KernelFunctions {
  validate(layout: Layout, length: number): number;
  decode(layout: Layout, length: number): number;
  encode(layout: Layout, size: number): number;
  countCodePoints(layout: Layout, length: number): number;
  countUtf16Units(layout: Layout, length: number): number;
  countUtf8Bytes(layout: Layout, length: number): number;
  countGraphemes(layout: Layout, length: number, state: number): number;
  findCandidates(length: number, values: number, distances: number): number;
  findGraphemes(layout: Layout, length: number, state: number): number;
}

/** The other exports are the numbers of wasm/text/memory.ts. */
export type KernelExports = KernelFunctions &
  Record<TableAddress | BufferAddress | 'chunkBytes', { readonly value: number }> & {
    readonly memory: { readonly buffer: ArrayBuffer };
  };
type TableAddress = 'classTable' | 'transitions' | 'stateTraits' | 'unitTraits' | 'byteTable';
type BufferAddress = 'input' | 'units' | 'output';

/** The kernels with their memory, which holds one chunk at a time. */
export class Kernels {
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
  private byteTableCodec: KnownCodec | undefined;
  private hasGraphemeTables = false;

  constructor(readonly run: KernelExports) {
    const { buffer } = run.memory;
    this.chunkBytes = run.chunkBytes.value;
    this.input = new Uint8Array(buffer, run.input.value, this.chunkBytes);
    this.inputUnits = new Uint16Array(buffer, run.input.value, this.chunkBytes / 2);
    this.units = new Uint8Array(buffer, run.units.value, 2 * this.chunkBytes);
    this.output = new Uint8Array(buffer, run.output.value, 4 * this.chunkBytes);
    this.offsets = new Uint16Array(buffer, run.output.value, this.chunkBytes);
  }

  /** Gets ready to read or write an encoding, and returns its layout. */
  select(codec: KnownCodec): Layout {
    if (codec.layout === Layout.SingleByte && codec !== this.byteTableCodec) {
      const table = new Uint16Array(this.run.memory.buffer, this.run.byteTable.value, 256);
      const bytes = new Uint8Array(256).map((_, byte) => byte);
      for (let byte = 0; byte < 256; byte++) table[byte] = codePointOf(codec.decode(bytes, byte));
      this.byteTableCodec = codec;
    }
    return codec.layout;
  }

  prepareGraphemes(): void {
    if (this.hasGraphemeTables) return;
    writeGraphemeTables(this.run);
    this.hasGraphemeTables = true;
  }
}

/** The one instance, made on first use. Null without SIMD, or where a security policy forbids it. */
export const sharedKernels = /* @__PURE__ */ lazy((): Kernels | null => {
  try {
    const { exports } = new WebAssembly.Instance(
      new WebAssembly.Module(decodeBase64(kernelsBase64)),
    );
    return new Kernels(exports as unknown as KernelExports);
  } catch {
    return null;
  }
});

/** True if the SIMD kernels run here. If not, plain TypeScript gives the same results more slowly. */
export function hasSimd(): boolean {
  return sharedKernels() !== null;
}
