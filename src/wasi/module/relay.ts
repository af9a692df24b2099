import { WASI_MODULE } from '../abi/signatures.ts';
import {
  EMPTY_FUNCTION_TYPE,
  encodeName,
  External,
  HEADER,
  ModuleEditor,
  Section,
} from './binary.ts';

let compiled: WebAssembly.Module | undefined;

/** The smallest WASI command: it imports `_start` and `memory`, and exports them again. */
export function relayModule(): WebAssembly.Module {
  if (compiled) return compiled;
  const start = [...encodeName('_start'), External.function, 0];
  const memory = [...encodeName('memory'), External.memory, 0];
  const from = encodeName(WASI_MODULE);
  const editor = new ModuleEditor(Uint8Array.from(HEADER));
  editor.add(Section.type, EMPTY_FUNCTION_TYPE);
  editor.add(Section.import, [...from, ...start], [...from, ...memory, 0]);
  editor.add(Section.export, start, memory);
  return (compiled = new WebAssembly.Module(editor.encode()));
}

/** Stands in for the memory of a program that has none. */
export function emptyMemory(): WebAssembly.Memory {
  return (empty ??= new WebAssembly.Memory({ initial: 0, maximum: 0 }));
}

let empty: WebAssembly.Memory | undefined;

/** Wraps a JavaScript function so that a WebAssembly table accepts it. */
export function asWasmFunction(_start: () => void): WebAssembly.ExportValue {
  const imports = { [WASI_MODULE]: { _start, memory: emptyMemory() } };
  return new WebAssembly.Instance(relayModule(), imports).exports._start;
}
