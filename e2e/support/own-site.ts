import { appendFile, cp, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fromRoot } from '../../scripts/build/paths.ts';
import { serveFolder } from './static-server.ts';
import { expect, test as base } from './test.ts';

/** A copy of the site of its own, which a test can change or take away. */
export const test = base.extend({
  serviceWorkers: 'allow',
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  site: async ({}, use) => {
    const folder = await mkdtemp(join(tmpdir(), 'stdlab-offline-'));
    await cp(fromRoot('dist/site'), folder, { recursive: true });
    const server = await serveFolder(folder, '/lab/');
    await use({ ...server, folder });
    server.close();
    await rm(folder, { recursive: true });
  },
});

export const whenReady = (page) =>
  expect(page.getByText('Ready for offline use')).toBeVisible({ timeout: 90_000 });

export async function publishUpdate(page, site) {
  await appendFile(join(site.folder, 'sw.js'), '\n// The next version');
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect(page.getByText('A new version of stdlab is ready.')).toBeVisible();
}
