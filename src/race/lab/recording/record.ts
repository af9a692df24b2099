import type { Recording } from '../../../sandbox/tasks/race/recording.ts';
import type { RunSpec } from '../spec.ts';
import { recordPortable } from './portable.ts';
import { recordWasi } from './wasi.ts';

export async function record(spec: RunSpec): Promise<Recording> {
  const { reader } = spec;
  return reader.kind === 'portable' ? recordPortable(reader.id, spec) : recordWasi(reader, spec);
}
