/** Sends what nobody caught to whoever is running, and lets them wait until it has arrived. */

type UncaughtHandler = (error: unknown, rejected?: Promise<unknown>) => void;

/** The reason of a marker rejection. Once that is reported, so are all earlier ones. */
class Marker {
  constructor(readonly onReported: () => void) {}
}

let handler: UncaughtHandler;

/** Listens for uncaught errors and rejections, which go to `fallback` unless they are diverted. */
export function watchUncaught(fallback: UncaughtHandler): void {
  handler = fallback;
  self.addEventListener('error', (event) => {
    event.preventDefault();
    handler(event.error ?? event.message);
  });
  self.addEventListener('unhandledrejection', (event) => {
    event.preventDefault();
    if (!(event.reason instanceof Marker)) return handler(event.reason, event.promise);
    event.stopImmediatePropagation();
    event.reason.onReported();
  });
}

/** Sends uncaught errors to `next` until the returned function is called. */
export function divertUncaught(next: UncaughtHandler): () => void {
  const previous = handler;
  handler = next;
  return () => (handler = previous);
}

/**
 * Resolves once every microtask has run, and every rejection that they left unhandled has been
 * reported. Only another rejection is sure to be reported in order with those. It takes two: the
 * first comes after the microtasks, but ahead of their rejections.
 */
export async function afterMicrotasks(): Promise<void> {
  await reportedRejection();
  await reportedRejection();
}

function reportedRejection(): Promise<void> {
  return new Promise((resolve) => void Promise.reject(new Marker(resolve)));
}
