import { loadDeepChecks, needsDeepChecks, scan } from '../../../../inspect/basics/index.ts';
import type { Finding } from '../../../../inspect/basics/index.ts';
import type { TextView } from '../../../../text/index.ts';
import type { Job } from '../sliced.svelte.ts';

/** A longer text is scanned in a pause in the typing. */
const MAX_BYTES_AT_ONCE = 2048;
const pauseMilliseconds = 400;

export interface Scanned {
  readonly findings: readonly Finding[];
  /** False if the deep checks were needed, and could not be loaded. */
  readonly isComplete: boolean;
}

let deepChecks = $state.raw<Awaited<ReturnType<typeof loadDeepChecks>> | 'failed'>();

/** Undefined while the deep checks are loading, if the text needs them. */
export function scanOf(text: TextView): Job<Scanned> | undefined {
  const isShort = text.byteLength <= MAX_BYTES_AT_ONCE;
  const isDeep = !isShort || needsDeepChecks(text);
  if (isDeep && !deepChecks) {
    loadDeepChecks().then(
      (loaded) => (deepChecks = loaded),
      () => (deepChecks = 'failed'),
    );
    return undefined;
  }
  const deep = isDeep && deepChecks !== 'failed' ? deepChecks?.(text) : undefined;
  function* work(): Generator<unknown, Scanned> {
    return { findings: yield* scan(text, deep), isComplete: !isDeep || deep !== undefined };
  }
  return { work: work(), start: isShort ? 'now' : pauseMilliseconds };
}
