import { decodeSource } from '../../../../shell/index.ts';
import { compileWasi } from '../../../../wasi/index.ts';
import { syntaxOf } from '../../../shared/editor/selection.ts';
import { setupLimits } from '../setup/state.ts';

export function isCode({ name }: File): boolean {
  return syntaxOf(name.toLowerCase()) !== 'plaintext';
}

/** Whether a file is meant as a program, by its name or by how WebAssembly and native programs begin. */
export async function isProgram(file: File): Promise<boolean> {
  const start = await file.slice(0, 4).text();
  return /\.(wasm|wat|exe)$/i.test(file.name) || ['\0asm', '\x7fELF'].includes(start);
}

async function bytesOf(file: File, what: string, limit: number): Promise<Uint8Array> {
  if (file.size > limit) throw new RangeError(`A ${what} can be at most ${limit / 2 ** 20} MiB.`);
  return new Uint8Array(await file.arrayBuffer());
}

/** A file's bytes, if it is a WASI command. It is compiled to find that out, but not run. */
export async function readProgram(file: File): Promise<Uint8Array> {
  const bytes = await bytesOf(file, 'program', setupLimits.programBytes);
  await compileWasi(bytes);
  return bytes;
}

/** A script's text, which may be UTF-16 with a byte order mark, as Windows saves it. */
export async function readCode(file: File): Promise<string> {
  return decodeSource(await bytesOf(file, 'script', setupLimits.codeBytes));
}
