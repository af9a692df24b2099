import {
  loadDeepChecks,
  needsDeepChecks,
  scan,
  type Finding,
} from '../../../../inspect/basics/index.ts';
import type { TextView } from '../../../../text/index.ts';
import { runInSlices } from '../slices.ts';

const MAX_BYTES_AT_ONCE = 2048;
const pauseMilliseconds = 400;

/** What was found, and in which text. */
export interface Scanned {
  readonly text: TextView;
  readonly findings: readonly Finding[];
  /** False if the deep checks were needed, and could not be loaded. */
  readonly isComplete: boolean;
}

/** A longer text is scanned in a pause in the typing, between frames. */
export function watchFindings(text: () => TextView): { readonly current: Scanned | undefined } {
  let current = $state.raw<Scanned>();
  let deepChecks = $state.raw<Awaited<ReturnType<typeof loadDeepChecks>> | 'failed'>();
  $effect.pre(() => {
    const scanned = text();
    const isShort = scanned.byteLength <= MAX_BYTES_AT_ONCE;
    const isDeep = !isShort || needsDeepChecks(scanned);
    if (isDeep && !deepChecks) {
      loadDeepChecks().then(
        (loaded) => (deepChecks = loaded),
        () => (deepChecks = 'failed'),
      );
      return undefined;
    }
    const deep = isDeep && deepChecks !== 'failed' ? deepChecks?.(scanned) : undefined;
    const isComplete = !isDeep || deep !== undefined;
    const done = (findings: Finding[]): void =>
      void (current = { text: scanned, findings, isComplete });
    return runInSlices(scan(scanned, deep), done, isShort ? 'now' : pauseMilliseconds);
  });
  return {
    get current() {
      return current;
    },
  };
}
