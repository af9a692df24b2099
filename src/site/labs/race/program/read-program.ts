import { decodeSource } from '../../../../shell/index.ts';
import { compileWasi } from '../../../../wasi/index.ts';
import { setupLimits } from '../setup/limits.ts';

/** A file's bytes, if it is a WASI command. It is compiled to find that out, but not run. */
export async function readProgram(file: File): Promise<Uint8Array> {
  if (file.size > setupLimits.programBytes) {
    throw new RangeError(`A program can be at most ${setupLimits.programBytes / 2 ** 20} MiB.`);
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  await compileWasi(bytes);
  return bytes;
}

/** A script's text, which may be UTF-16 with a byte order mark, as Windows saves it. */
export async function readCode(file: File): Promise<string> {
  if (file.size > setupLimits.codeBytes) {
    throw new RangeError(`A script can be at most ${setupLimits.codeBytes / 2 ** 20} MiB.`);
  }
  return decodeSource(new Uint8Array(await file.arrayBuffer()));
}
