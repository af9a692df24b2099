import { readFile } from 'node:fs/promises';
import type { Kit, Packer } from '../../src/languages/types.ts';
import type { About, Executable, Toolchain } from '../../src/languages/types.ts';
import type { FileSystem } from '../../src/fs/index.ts';
import { compileWasi } from '../../src/wasi/index.ts';
import { fromRoot } from '../build/paths.ts';

const partOf = async <Part>(language: string, name: string): Promise<Part> =>
  (await import(`../../src/languages/${language}/${name}.ts`)).default;

export const toolchainOf = (language: string): Promise<Toolchain> => partOf(language, 'toolchain');

const kits = new Map<string, Promise<Kit>>();

/** A language's kit in Node, made straight from its package. */
export function kitOf(language: string): Promise<Kit> {
  if (!kits.has(language)) kits.set(language, makeKit(language));
  return kits.get(language)!;
}

async function makeKit(language: string): Promise<Kit> {
  const { source } = await partOf<About>(language, 'about');
  const pack = await partOf<Packer>(language, 'pack');
  const { module, data } = await pack((path) =>
    readFile(fromRoot('node_modules', source.name, path)),
  );
  return { module: await WebAssembly.compile(module as Uint8Array<ArrayBuffer>), data };
}

/** A snippet as a program, as the sandbox would make it. */
export async function executableOf(
  language: string,
  code: string,
  files: FileSystem,
): Promise<Executable> {
  const [toolchain, kit] = await Promise.all([toolchainOf(language), kitOf(language)]);
  const made = await toolchain.prepare(code, {
    kit: async () => kit,
    build: () => toolchain.build!(kit, code, files),
  });
  return { ...made, program: await compileWasi(made.program) };
}
