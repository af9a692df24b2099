import { Interruption } from '../shell-error.ts';

const sliceMilliseconds = 15;

/** Makes the function that long work awaits often, so that the page stays alive and Ctrl+C gets in. */
export function createPause(signal: AbortSignal): () => Promise<void> {
  let sliceEnd = performance.now() + sliceMilliseconds;
  return async () => {
    if (performance.now() > sliceEnd) {
      await new Promise((resolve) => setTimeout(resolve));
      sliceEnd = performance.now() + sliceMilliseconds;
    }
    if (signal.aborted) throw new Interruption();
  };
}
