import { guestLibrary } from '../../../wasi/index.ts';
import { guestOf } from '../../../race/lab/recording/launch.ts';
import type { ReaderSpec } from '../../../race/lab/spec.ts';

export interface SourceFile {
  name: string;
  code: string;
}

const portableSources = import.meta.glob<string>(['./readers/*.ts', '!./readers/index.ts'], {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** The text of a bundled reader, its main file first. */
export function sourcesOf(reader: Exclude<ReaderSpec, { kind: 'program' }>): SourceFile[] {
  if (reader.kind === 'portable') {
    const source = portableSources[`./readers/${reader.id}.ts`];
    return [{ name: `${reader.id}.ts`, code: source.replace(/^(import .*\n)+\n/, '') }];
  }
  const { name, source } = guestOf(reader.id);
  const library = Object.entries(guestLibrary).map(([name, code]) => ({ name, code }));
  return [{ name: `${name}.ts`, code: source }, ...library];
}
