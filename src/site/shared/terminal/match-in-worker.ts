import type { ShellHost } from '../../../shell/index.ts';

/** Keeps a slow `grep` off the page. The worker starts on first use, and lasts until `closed`. */
export function matchInWorker(closed: AbortSignal): ShellHost['matchLines'] {
  let worker: Worker | undefined;
  function end(): void {
    worker?.terminate();
    worker = undefined;
  }
  closed.addEventListener('abort', end);

  return (request, signal) =>
    new Promise((resolve, reject) => {
      signal.throwIfAborted();
      function fail(): void {
        signal.removeEventListener('abort', fail);
        end();
        reject(new Error('its worker did not load, or failed. Try again, or reload the page'));
      }
      signal.addEventListener('abort', fail);
      worker ??= new Worker(new URL('./grep-worker.ts', import.meta.url), { type: 'module' });
      worker.onerror = fail;
      worker.onmessage = ({ data }) => {
        signal.removeEventListener('abort', fail);
        resolve(data);
      };
      worker.postMessage(request);
    });
}
