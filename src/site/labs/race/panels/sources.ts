import { loadGuests, type ReaderSpec } from '../../../../race/lab/index.ts';
import { guestLibrary } from '../../../../wasi/index.ts';

export interface SourceFile {
  name: string;
  code: string;
}

const portableSources = import.meta.glob<string>('./*.ts', {
  base: '../../../../race/lab/readers',
  query: '?raw',
  import: 'default',
  eager: true,
});

const zigSources = import.meta.glob<string>('./*.zig', {
  base: '../../../../../wasm/zig',
  query: '?raw',
  import: 'default',
  eager: true,
});

/** The text of a bundled reader, its main file first. */
export async function sourcesOf(
  reader: Extract<ReaderSpec, { id: string }>,
): Promise<SourceFile[]> {
  if (reader.kind === 'portable') {
    const source = portableSources[`./${reader.id}.ts`];
    return [{ name: `${reader.id}.ts`, code: source.replace(/^(import .*\n)+\n/, '') }];
  }
  const { name, source } = (await loadGuests()).guestOf(reader.id);
  if (source === undefined) {
    const files = [`${name}.zig`, 'command.zig'];
    return files.map((file) => ({ name: file, code: zigSources[`./${file}`] }));
  }
  const library = Object.entries(guestLibrary).map(([name, code]) => ({ name, code }));
  return [{ name: `${name}.ts`, code: source }, ...library];
}
