import { isWasiCall, takesPointer, WASI_MODULE } from '../abi/signatures.ts';
import { HEADER } from './binary.ts';

/** Why a file is not a WASI preview 1 command. */
export type WasiModuleProblem =
  'not-webassembly' | 'component' | 'invalid' | 'missing-imports' | 'no-start' | 'no-memory';

/** Thrown for a program that cannot be started. The message says why, and what to do. */
export class WasiModuleError extends Error {
  override readonly name = 'WasiModuleError';
  /** The cause, for a `switch`. */
  readonly problem: WasiModuleProblem;

  constructor(problem: WasiModuleProblem, message: string) {
    super(message);
    this.problem = problem;
  }
}

const MISSING_IMPORTS_SHOWN = 8;

const REACTOR_HINT =
  'It is a reactor, which waits to be called. Build a command with a main instead: in C without ' +
  '-mexec-model=reactor, in Rust a bin and not a cdylib, in Go without -buildmode=c-shared, and in ' +
  'Zig with build-exe.';
const LIBRARY_HINT = 'It may be a library: build it as a command, with a main.';

const lookalikes: readonly (readonly [RegExp, string])[] = [
  [/^.ELF/, 'It is a native Linux program: build it for wasm32-wasip1.'],
  [/^MZ/, 'It is a native Windows program: build it for wasm32-wasip1.'],
  [/^\s*(\(module|;;)/, 'It is WebAssembly text: assemble it first, for example with wat2wasm.'],
  [/^\s*<(!doctype|html)/i, 'It is an HTML page, perhaps from a download that failed.'],
  [/^$/, 'It is empty.'],
];

const importHints: readonly (readonly [RegExp, string])[] = [
  [/^wasi_unstable$/, 'It was built for WASI preview 0.'],
  [/^wasi:/, 'It was built for WASI preview 2.'],
  [/^(go|gojs)$/, 'It was built with GOOS=js: use GOOS=wasip1.'],
  [/wbindgen|^wbg$/, 'It was built with wasm-bindgen: use the target wasm32-wasip1.'],
  [/^wasi$/, 'It was built with threads.'],
];

export function checkHeader(bytes: Uint8Array): void {
  if (HEADER.slice(0, 4).some((byte, index) => bytes[index] !== byte)) {
    const opening = String.fromCharCode(...bytes.subarray(0, 64));
    const hint = lookalikes.find(([pattern]) => pattern.test(opening))?.[1];
    const detail = hint ?? 'It does not begin with the bytes 00 61 73 6D.';
    throw new WasiModuleError('not-webassembly', `This file is not WebAssembly. ${detail}`);
  }
  const layer = bytes[6];
  if (layer === 1) {
    throw new WasiModuleError(
      'component',
      'This file is a WebAssembly component, not a core module. Build it for wasm32-wasip1.',
    );
  }
}

export function checkInterface(module: WebAssembly.Module): void {
  const imports = WebAssembly.Module.imports(module);
  const missing = imports.filter(
    ({ module, name, kind }) => module !== WASI_MODULE || kind !== 'function' || !isWasiCall(name),
  );
  const exports = new Map(WebAssembly.Module.exports(module).map(({ name, kind }) => [name, kind]));
  const isReactor = exports.has('_initialize') && !exports.has('_start');
  if (missing.length > 0) {
    const message = describeMissing(missing);
    throw new WasiModuleError(
      'missing-imports',
      isReactor ? `${message} ${REACTOR_HINT}` : message,
    );
  }
  if (exports.get('_start') !== 'function') {
    const hint = isReactor ? REACTOR_HINT : LIBRARY_HINT;
    throw new WasiModuleError('no-start', `This module exports no _start function. ${hint}`);
  }
  const needsMemory = imports.some(({ name }) => isWasiCall(name) && takesPointer(name));
  if (needsMemory && exports.get('memory') !== 'memory') {
    throw new WasiModuleError(
      'no-memory',
      'This module exports no memory named "memory", which its WASI calls need.',
    );
  }
}

function describeMissing(missing: readonly WebAssembly.ModuleImportDescriptor[]): string {
  const names = missing.slice(0, MISSING_IMPORTS_SHOWN).map((one) => `${one.module}.${one.name}`);
  if (missing.length > names.length) names.push(`and ${missing.length - names.length} more`);
  const hint = importHints.find(([pattern]) => missing.some(({ module }) => pattern.test(module)));
  const message = `This module has missing imports, which are not in WASI preview 1: ${names.join(', ')}.`;
  return hint ? `${message} ${hint[1]}` : message;
}
