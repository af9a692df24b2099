import asc from 'assemblyscript/asc';
import { projectRoot } from './paths.ts';

/** Compiles an AssemblyScript entry file, given from the project's root, to WebAssembly. */
export async function assemble(entry: string, flags: readonly string[]): Promise<Uint8Array> {
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main(
    [entry, '--baseDir', projectRoot, '--outFile', 'module.wasm', ...flags],
    {
      writeFile(_name, contents) {
        if (typeof contents !== 'string') binary = contents;
      },
    },
  );
  if (error || !binary) throw new Error(`${entry} does not compile:\n${stderr.toString()}`);
  return binary;
}
