import { test as base, expect } from '@playwright/test';

export { expect };

/** Playwright's `test`, which also fails on an uncaught error or a request that leaves the machine. */
export const test = base.extend({
  context: async ({ context }, use) => {
    const faults = [];
    context.on('weberror', (webError) => faults.push(webError.error().message));
    context.on('request', (request) => {
      if (/^https?:\/\/(?!127\.0\.0\.1:)/.test(request.url())) faults.push(request.url());
    });
    await use(context);
    expect(faults).toEqual([]);
  },
});
