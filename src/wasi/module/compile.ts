import type { WasiProgram } from '../../process/index.ts';
import { isWasiCall, takesPointer, WASI_MODULE } from '../abi/signatures.ts';
import { HEADER, UnknownConstruct } from './binary.ts';
import { METER_EXPORTS } from './meter.ts';
import { compileMetered } from './source-places.ts';

/**
 * Checks a program and compiles it with a step counter, so that it can be run many times and cut
 * off even in a loop that makes no calls. A module that is already compiled is only checked.
 *
 * @throws `WasiModuleError` if it is not a WASI preview 1 command.
 */
export async function compileWasi(program: WasiProgram): Promise<WebAssembly.Module> {
  if (program instanceof WebAssembly.Module) {
    checkInterface(program);
    return program;
  }
  const bytes = copyBytes(program);
  checkHeader(bytes);
  const plain = await WebAssembly.compile(bytes).catch((error: Error) => {
    const reason = error.message.replace(/^WebAssembly\.compile\(\): /, '');
    throw new WasiModuleError('invalid', `This WebAssembly module does not compile: ${reason}`);
  });
  checkInterface(plain);
  const reserved: string[] = Object.values(METER_EXPORTS);
  const taken = WebAssembly.Module.exports(plain).find(({ name }) => reserved.includes(name));
  if (taken) throw new WasiModuleError('invalid', `The export name ${taken.name} is reserved.`);
  try {
    return await compileMetered(bytes);
  } catch (error) {
    if (error instanceof UnknownConstruct) return plain;
    throw error;
  }
}

/** A copy, since the caller may reuse the buffer while the module compiles. */
function copyBytes(program: unknown): Uint8Array<ArrayBuffer> {
  if (ArrayBuffer.isView(program)) {
    return new Uint8Array(program.buffer, program.byteOffset, program.byteLength).slice();
  }
  if (program instanceof ArrayBuffer) return new Uint8Array(program.slice(0));
  throw new TypeError(
    `A program is the bytes of a .wasm file or a WebAssembly.Module, not ${typeof program}.`,
  );
}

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

function checkHeader(bytes: Uint8Array): void {
  if (HEADER.slice(0, 4).some((byte, index) => bytes[index] !== byte)) {
    const opening = String.fromCharCode(...bytes.subarray(0, 64));
    const hint = lookalikes.find(([pattern]) => pattern.test(opening))?.[1];
    const detail = hint ?? 'It does not begin with the bytes 00 61 73 6D.';
    throw new WasiModuleError('not-webassembly', `This file is not WebAssembly. ${detail}`);
  }
  const layer = bytes[6];
  const message =
    'This file is a WebAssembly component, not a core module. Build it for wasm32-wasip1.';
  if (layer === 1) throw new WasiModuleError('component', message);
}

function checkInterface(module: WebAssembly.Module): void {
  const imports = WebAssembly.Module.imports(module);
  const missing = imports.filter(
    ({ module, name, kind }) => module !== WASI_MODULE || kind !== 'function' || !isWasiCall(name),
  );
  const exports = new Map(WebAssembly.Module.exports(module).map(({ name, kind }) => [name, kind]));
  const isReactor = exports.has('_initialize') && !exports.has('_start');
  if (missing.length > 0) {
    const message = describeMissing(missing) + (isReactor ? ` ${REACTOR_HINT}` : '');
    throw new WasiModuleError('missing-imports', message);
  }
  if (exports.get('_start') !== 'function') {
    const hint = isReactor ? REACTOR_HINT : LIBRARY_HINT;
    throw new WasiModuleError('no-start', `This module exports no _start function. ${hint}`);
  }
  const needsMemory = imports.some(({ name }) => isWasiCall(name) && takesPointer(name));
  if (needsMemory && exports.get('memory') !== 'memory') {
    const message = 'This module exports no memory named "memory", which its WASI calls need.';
    throw new WasiModuleError('no-memory', message);
  }
}

function describeMissing(missing: readonly WebAssembly.ModuleImportDescriptor[]): string {
  const names = missing.slice(0, MISSING_IMPORTS_SHOWN).map((one) => `${one.module}.${one.name}`);
  if (missing.length > names.length) names.push(`and ${missing.length - names.length} more`);
  const hint = importHints.find(([pattern]) => missing.some(({ module }) => pattern.test(module)));
  const message = `This module has missing imports, which are not in WASI preview 1: ${names.join(', ')}.`;
  return hint ? `${message} ${hint[1]}` : message;
}
