import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { fromRoot } from '../scripts/build/paths.ts';
import { watchNetwork } from './support/network.ts';
import { expect, test } from './support/test.ts';

const gzipped = (path) => gzipSync(readFileSync(fromRoot('dist/site', path))).length;

/** The distinct scripts and figures that a page and its frames fetch until they fall quiet. */
async function scriptsOf(page, baseURL, path, usable) {
  const scripts = new Set();
  page.on('request', (request) => {
    if (/\.(js|wasm|json)$/.test(request.url())) scripts.add(request.url().slice(baseURL.length));
  });
  // The script that keeps the site for offline use comes later, by a timer, and no page waits for it.
  await page.addInitScript(() => delete Navigator.prototype.serviceWorker);
  const untilQuiet = watchNetwork(page);
  await page.goto(path);
  // A guide opens on a figure, and its first example loads only once it is near.
  await page.evaluate(() => document.querySelector('std-lab')?.scrollIntoView({ block: 'end' }));
  await expect(usable).toBeVisible();
  await untilQuiet();
  return [...scripts];
}

const guides = readdirSync(fromRoot('content/guides')).map((file) => [
  `guide/${file.replace('.md', '/')}`,
  (page) => page.frameLocator('iframe >> nth=0').getByText('Reset'),
]);

for (const [path, usable] of [
  ['./', (page) => page.getByLabel('Type anything')],
  ['text/', (page) => page.getByTestId('count-graphemes')],
  ...guides,
]) {
  test(`${path} is usable on 100 kB of gzipped script`, async ({ page, baseURL }) => {
    const scripts = await scriptsOf(page, baseURL, path, usable(page));
    const total = scripts.reduce((sum, script) => sum + gzipped(script), 0);
    console.log(`${path} loads ${(total / 1000).toFixed(1)} kB`);
    expect(
      total,
      scripts.map((script) => `${script} ${gzipped(script)}`).join('\n'),
    ).toBeLessThanOrEqual(100_000);
    expect(total).toBeGreaterThan(10_000);
  });
}

test('the playground loads no part of the sandbox, Chart.js or zip.js until it needs them', async ({
  page,
  baseURL,
}) => {
  const scripts = await scriptsOf(
    page,
    baseURL,
    'play/',
    page.locator('.monaco-editor .view-lines'),
  );
  const mentions = (text) =>
    scripts.filter((script) => readFileSync(fromRoot('dist/site', script), 'utf8').includes(text));
  expect(mentions('monaco-editor')).not.toEqual([]);
  expect(mentions('__wbg_wasi_free')).toEqual([]);
  expect(mentions('is not a registered')).toEqual([]);
  expect(mentions('ERR_STREAM_PUSH_AFTER_EOF')).toEqual([]);
  expect(mentions('End of central directory not found')).toEqual([]);
});

test('embed.js is at most 3 kB gzipped', () => {
  expect(gzipped('embed.js')).toBeLessThanOrEqual(3000);
});
