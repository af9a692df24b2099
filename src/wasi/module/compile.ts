import { UnknownConstruct } from './binary.ts';
import { checkHeader, checkInterface, WasiModuleError } from './diagnose.ts';
import type { Move } from './meter-code.ts';
import { meter, METER_EXPORTS } from './meter.ts';
import { keepPlaces } from './source-places.ts';
import type { WasiProgram } from '../../process/index.ts';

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
    const moves: Move[] = [];
    const metered = meter(bytes, moves);
    const module = await WebAssembly.compile(metered);
    keepPlaces(module, bytes, metered, moves);
    return module;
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
