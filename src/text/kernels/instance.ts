import type { Layout } from '../codecs/layout.ts';
import { decodeBase64 } from '../core/bytes.ts';
import { kernelsBase64 } from '../generated/kernels.ts';

/** The functions of wasm/text, which describes them. Lengths are in bytes. */
export interface KernelFunctions {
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

/** The numbers of wasm/text/memory.ts. */
export type MemoryConstant =
  | 'chunkBytes'
  | 'classTable'
  | 'transitions'
  | 'stateTraits'
  | 'unitTraits'
  | 'byteTable'
  | 'input'
  | 'units'
  | 'output';

export type KernelExports = KernelFunctions &
  Record<MemoryConstant, { readonly value: number }> & {
    readonly memory: { readonly buffer: ArrayBuffer };
  };

/** Undefined where WebAssembly or its SIMD is missing, or a Content Security Policy forbids it. */
export function instantiate(): KernelExports | undefined {
  try {
    const binary = decodeBase64(kernelsBase64);
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary));
    return exports as unknown as KernelExports;
  } catch {
    return undefined;
  }
}
