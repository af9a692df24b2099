import { expect } from './test.ts';

const quietMilliseconds = 500;

/**
 * Starts watching a page's requests, and returns a function that waits until none is open or recent.
 * Playwright's `networkidle` now and then never comes on a page with the sandbox and workers.
 */
export function watchNetwork(page) {
  const open = new Set();
  let lastActivity = Date.now();
  const onEnd = (request) => {
    open.delete(request);
    lastActivity = Date.now();
  };
  page.on('request', (request) => {
    // A worker's own script is whole and fetches nothing more, so its end need not be seen.
    if (/^http(?!.*-worker-)/.test(request.url())) open.add(request);
    lastActivity = Date.now();
  });
  page.on('requestfinished', onEnd).on('requestfailed', onEnd);

  return async () => {
    lastActivity = Date.now();
    const isQuiet = () => open.size === 0 && Date.now() - lastActivity >= quietMilliseconds;
    await expect.poll(isQuiet, { intervals: [100] }).toBe(true);
  };
}
