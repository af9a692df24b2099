import { serve } from './static-server.ts';
import { test as base } from './test.ts';

/** Adds `openHost(body)`, which opens someone else's page, on a second origin, that loads embed.js. */
export const test = base.extend({
  openHost: async ({ page, baseURL }, use) => {
    let html = '';
    const server = await serve((path) => path === '/' && { type: 'text/html', body: html });
    await use(async (body, { scriptAttributes = 'defer', script = `${baseURL}embed.js` } = {}) => {
      html = `<!doctype html><meta charset="utf-8"><title>Host</title>
        <script src="${script}" ${scriptAttributes}></script><body>${body}`;
      await page.goto(server.url);
    });
    server.close();
  },
});

export const embedded = (page, index = 0) =>
  page.locator('std-lab').nth(index).frameLocator('iframe');
