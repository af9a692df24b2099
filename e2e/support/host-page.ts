import { serve } from './static-server.ts';
import { test as base } from './test.ts';

const typeOf = (path) => (/(\/|\.page)$/.test(path) ? 'text/html' : 'application/octet-stream');

/** Adds `openHost(body, { files })`, which opens someone else's page, on a second origin, that loads embed.js. */
export const test = base.extend({
  openHost: async ({ page, baseURL }, use) => {
    let served = {};
    const server = await serve(
      (path) => served[path] && { type: typeOf(path), body: served[path] },
    );
    await use(async (body, options = {}) => {
      const { scriptAttributes = 'defer', script = `${baseURL}embed.js`, files } = options;
      const { head = '<meta charset="utf-8">' } = options;
      const html = `<!doctype html>${head}<title>Host</title>
        <script src="${script}" ${scriptAttributes}></script><body>${body}`;
      served = { ...files, '/': html };
      await page.goto(server.url);
    });
    server.close();
  },
});

export const embedded = (page, index = 0) =>
  page.locator('std-lab').nth(index).frameLocator('iframe');
