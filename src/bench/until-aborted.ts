/** Waits for `work`, but no longer than until `signal` aborts, as the work may never settle. */
export async function untilAborted(
  signal: AbortSignal | undefined,
  work: () => Promise<void>,
): Promise<void> {
  if (signal?.aborted) return;
  let stop = (): void => {};
  try {
    await new Promise<void>((resolve, reject) => {
      stop = () => resolve();
      signal?.addEventListener('abort', stop);
      work().then(resolve, reject);
    });
  } finally {
    signal?.removeEventListener('abort', stop);
  }
}
