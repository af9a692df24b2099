import { cp, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fromRoot } from '../scripts/build/paths.ts';
import { embedded } from './support/host-page.ts';
import { watchNetwork } from './support/network.ts';
import { publishUpdate, test, whenReady } from './support/own-site.ts';
import { editorText, output, runButton, typeSnippet } from './support/play.ts';
import { shareLink } from './support/saved.ts';
import { expect } from './support/test.ts';

test('after one visit, pages that were never opened work with the server gone @main', async ({
  page,
  site,
}) => {
  test.slow();
  await page.goto(site.url);
  await whenReady(page);
  site.close();

  const code = `import { listGuest, runWasi } from 'stdlab/wasi';
    import { existsSync } from 'node:fs';
    const wrong: string = (await runWasi(listGuest.bytes(), { fs, args: ['list', '.'] })).exitCode;
    console.log('exit', wrong, existsSync('data'));`;
  await page.goto(`${site.url}play/?from=somewhere#code=${encodeURIComponent(code)}`);
  await runButton(page).click();
  await expect(output(page)).toContainText('exit 0 true');
  await expect(page.locator('.squiggly-error')).toHaveCount(1);
  await editorText(page).click();
  await page.keyboard.press('F8');
  await expect(page.locator('.marker-widget')).toContainText("'number | null' is not assignable");

  await page.goto(`${site.url}text?from=somewhere#text=🔥`);
  await expect(page).toHaveURL(`${site.url}text/?from=somewhere#text=%F0%9F%94%A5`);
  await page.getByText('1F525').first().click();
  await expect(page.locator('main')).toContainText(/fire/i);

  await page.goto(`${site.url}race/#scenario=wasi-list`);
  await expect(page.locator('main')).toContainText(/fd_readdir[^]*ENOENT/);

  await page.goto(`${site.url}bench/`);
  await runButton(page).click();
  await expect(page.getByRole('img', { name: /chart/ }).first()).toBeVisible();

  await page.goto(`${site.url}guide/string-length/`);
  await runButton(embedded(page)).click();
  await expect(output(embedded(page))).toContainText('bytes 11');
  await page.getByRole('searchbox').fill('cookie');
  await expect(page.locator('search a').first()).toContainText(/cookie/i);
});

test('a copy at the root touches no cache but its own', async ({ page, site }) => {
  test.slow();
  await cp(fromRoot('dist/site'), join(site.folder, 'inner'), { recursive: true });
  await page.goto(`${site.url}inner/`);
  await whenReady(page);
  const foreign = ['stdlab-languages-1', `workbox-precache-v2-${site.url}other/`];
  const former = `workbox-precache-v2-${site.url}`;
  await page.evaluate(
    (names) => Promise.all(names.map((name) => caches.open(name))),
    [...foreign, former],
  );

  await page.goto(site.url);
  await whenReady(page);
  const own = [`stdlab-site-${site.url}`, `stdlab-site-${site.url}inner/`];
  await expect
    .poll(async () => (await page.evaluate(() => caches.keys())).sort())
    .toEqual([...foreign, ...own].sort());
  site.close();
  await page.goto(`${site.url}inner/guide/limits`);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Limits');
});

test('a copy that has lost files gets them back, or says that it cannot', async ({
  page,
  site,
}) => {
  test.slow();
  const forget = (part) =>
    page.evaluate(async (part) => {
      const cache = await caches.open((await caches.keys())[0]);
      for (const key of await cache.keys()) if (key.url.includes(part)) await cache.delete(key);
    }, part);
  await page.goto(site.url);
  await whenReady(page);
  await forget('/');
  await page.reload();
  await whenReady(page);

  site.close();
  await page.goto(`${site.url}guide/limits/`);
  await whenReady(page);
  await forget('/play/');
  await page.reload();
  await expect(page.getByText('The offline copy is incomplete')).toBeVisible();
});

test.describe(() => {
  test.use({ serviceWorkers: 'block' });

  test('a part that has gone from the host says to reload', async ({ page }) => {
    await page.route('**/dialogs-*.js', (route) => route.fulfill({ status: 404 }));
    await page.goto('text/');
    await page.getByRole('button', { name: 'Share' }).click();
    await expect(page.getByText('then reload the page')).toBeVisible();
  });

  test('the 404 page leads back into the site from any depth', async ({ page, site }) => {
    const response = await page.goto(`${site.url}guide/no/such/page`);
    expect(response.status()).toBe(404);
    await expect(page.getByRole('heading')).toHaveText('Page not found');
    const link = page.getByRole('link', { name: 'Playground' });
    await expect(link).toHaveAttribute('href', `${site.url}play/`);
    await link.click();
    await expect(runButton(page)).toBeVisible();
  });
});

test('it can be installed from any page', async ({ page, site, context }) => {
  await page.goto(`${site.url}guide/limits/`);
  const session = await context.newCDPSession(page);
  const { url, errors, data } = await session.send('Page.getAppManifest');
  expect([url, errors]).toEqual([`${site.url}manifest.webmanifest`, []]);
  const { start_url, icons } = JSON.parse(data);
  expect(new URL(start_url, url).href).toBe(site.url);
  for (const { src, sizes } of icons) {
    const png = await (await page.request.get(new URL(src, url).href)).body();
    expect(`${png.readUInt32BE(16)}x${png.readUInt32BE(20)}`).toBe(sizes);
  }
  const { installabilityErrors } = await session.send('Page.getInstallabilityErrors');
  expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([]);
});

test('an update asks first, and loses nothing in any tab', async ({ page, site, context }) => {
  test.slow();
  await page.goto(`${site.url}play/`);
  await whenReady(page);
  const other = await context.newPage();
  await other.goto(`${site.url}text/`);
  await whenReady(other);

  await page.bringToFront();
  await page.evaluate(() => (window.isOldPage = true));
  // The next version has none of the dialogs' files.
  const dialogs = /\{"revision":null,"url":"(assets\/dialogs-[^"]+)"\},/g;
  const worker = await readFile(join(site.folder, 'sw.js'), 'utf8');
  const gone = [...worker.matchAll(dialogs)].map(([, path]) => path);
  expect(gone).not.toEqual([]);
  for (const path of gone) await rm(join(site.folder, path));
  await writeFile(join(site.folder, 'sw.js'), worker.replace(dialogs, ''));
  await publishUpdate(page, site);
  await typeSnippet(page, '// typed just before');
  expect(await page.evaluate(() => window.isOldPage)).toBe(true);

  await Promise.all([
    page.waitForEvent('load'),
    page.getByRole('button', { name: 'Update' }).click(),
  ]);
  await expect(editorText(page)).toHaveText('// typed just before');
  await expect(other.getByText('stdlab was updated in another tab.')).toBeVisible();
  await other.getByRole('button', { name: 'Later' }).click();
  expect(await shareLink(other)).toContain('/text/#state=');

  // The earlier version's files go once no tab can need them.
  const isKept = () =>
    page.evaluate(async (url) => !!(await caches.match(url)), site.url + gone[0]);
  await whenReady(page);
  expect(await isKept()).toBe(true);
  await other.close();
  await page.reload();
  await expect.poll(isKept).toBe(false);
});

test('an embed starts no download', async ({ page, site }) => {
  const untilQuiet = watchNetwork(page);
  await page.clock.install();
  await page.goto(`${site.url}embed/play/#code=console.log(6*7)`);
  await runButton(page).click();
  await expect(output(page)).toContainText('42');
  await page.clock.runFor(60_000);
  await untilQuiet();
  expect(site.requests.filter((path) => /sw\.js|manifest|guide/.test(path))).toEqual([]);
});
