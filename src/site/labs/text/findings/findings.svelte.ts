import type { TextView } from '../../../../text/index.ts';
import { runInSlices } from '../slices.ts';
import { scan, type Finding } from '../../../../inspect/basics/index.ts';

const MAX_BYTES_AT_ONCE = 2048;
const pauseMilliseconds = 400;

/** What was found, and in which text. */
export interface Scanned {
  readonly text: TextView;
  readonly findings: readonly Finding[];
}

/** A longer text is scanned in a pause in the typing, between frames. */
export function watchFindings(text: () => TextView): { readonly current: Scanned | undefined } {
  let current = $state.raw<Scanned>();
  $effect.pre(() => {
    const scanned = text();
    const start = scanned.byteLength <= MAX_BYTES_AT_ONCE ? 'now' : pauseMilliseconds;
    return runInSlices(scan(scanned), (findings) => (current = { text: scanned, findings }), start);
  });
  return {
    get current() {
      return current;
    },
  };
}
