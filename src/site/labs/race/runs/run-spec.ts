import { loadPortableRecorder, type Recording, type RunSpec } from '../../../../sandbox/index.ts';
import { splitWords } from '../../../../shell/index.ts';
import type { Subject } from '../setup/state.ts';

/** A tree of some hundreds of names, which the page can list between two paints. */
const LARGEST_TREE_IN_PAGE = 48 * 1024;

/** The undisturbed run of a subject. */
export function specOf(subject: Subject, snapshot: Uint8Array): RunSpec {
  const { directory, platform, policy, buffer, reader: chosen } = subject;
  const reader =
    chosen.kind === 'program'
      ? { ...chosen, args: [chosen.name, ...splitWords(chosen.args)] }
      : chosen;
  return { snapshot, directory, reader, platform, policy, buffer, actions: [] };
}

/** Our own readers on a small tree need no sandbox. Anything else does, and gives undefined. */
export function recordInPage(spec: RunSpec): Promise<Recording> | undefined {
  const { reader, snapshot } = spec;
  if (reader.kind !== 'portable' || snapshot.length > LARGEST_TREE_IN_PAGE) return undefined;
  return loadPortableRecorder().then(({ recordPortable }) => recordPortable(reader.id, spec));
}
