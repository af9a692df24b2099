// The fixtures are what released versions linked and stored. Add to them, and never change one.
import { readFileSync } from 'node:fs';
import { fromRoot } from '../scripts/build/paths.ts';
import { tab } from './support/bench.ts';
import { editorText, output, runButton } from './support/play.ts';
import { openSaved } from './support/saved.ts';
import { expect, test } from './support/test.ts';

const links = JSON.parse(readFileSync(fromRoot('e2e/fixtures/links-v1.json'), 'utf8'));
const backupPath = fromRoot('e2e/fixtures/backup-v1.json');

/** What each lab showed when the fixtures were made. */
const isWhole = {
  async play(page) {
    await runButton(page).click();
    await expect(output(page)).toContainText('Uint8Array(3) <68 69 0A> é🇺🇸');
  },
  async text(page) {
    await expect(page.getByTestId('count-bytes')).toHaveText('10');
    await expect(page.getByTestId('count-code-points')).toHaveText('5');
    await expect(tab(page, 'Compare')).toHaveAttribute('aria-selected', 'true');
  },
  async race(page) {
    await expect(page.getByTestId('sentence')).toContainText(
      /made again.* 4 of 6 .* without an error/,
    );
    await expect(page.getByRole('combobox', { name: 'Platform' })).toHaveValue('freebsd-12');
  },
  bench: (page) => expect(editorText(page)).toContainText("suite.add('parse'"),
};

async function expectEverythingKept(page) {
  for (const [kind, check] of Object.entries(isWhole)) {
    await page.goto(`${kind}/`);
    // These two were also left as drafts.
    if (kind === 'play' || kind === 'text') await check(page);
    await (
      await openSaved(page)
    )
      .getByRole('button', { name: new RegExp(`^Kept ${kind}`) })
      .click();
    await check(page);
  }
  await tab(page, 'History').click();
  await expect(page.getByRole('button', { name: /^parse Baseline/ })).toBeVisible();
}

test('version 1 links open @main', async ({ page }) => {
  for (const [kind, check] of Object.entries(isWhole)) {
    await page.goto(links[kind]);
    await check(page);
  }
});

test('version 1 links with a language open in it', async ({ page }) => {
  const path = fromRoot('e2e/fixtures/links-v1-languages.json');
  const { python, c } = JSON.parse(readFileSync(path, 'utf8'));
  await page.goto(python);
  await expect(page.getByLabel('Language')).toHaveValue('python');
  await expect(editorText(page)).toContainText('print(6 * 7)');
  await page.goto(c);
  await expect(page.getByLabel('Language')).toHaveValue('c');
  await expect(editorText(page)).toContainText('return 7;');
});

test('a version 1 backup imports', async ({ page }) => {
  await page.goto('text/');
  const dialog = await openSaved(page);
  await dialog.locator('input[type=file]').setInputFiles(backupPath);
  await expect(dialog).toContainText('Imported 7 new items');
  await expectEverythingKept(page);
});

test('a version 1 database opens', async ({ page }) => {
  await page.goto('guide/');
  await page.evaluate(
    async (json) => {
      const bytesOf = (base64) => Uint8Array.fromBase64(base64, { alphabet: 'base64url' });
      const { items } = JSON.parse(json, (_key, value) =>
        value?.$bytes ? bytesOf(value.$bytes) : value,
      );
      const request = indexedDB.open('stdlab', 1);
      request.onupgradeneeded = () => {
        const store = request.result.createObjectStore('items', { keyPath: 'id' });
        store.createIndex('byShelf', ['shelf', 'updated']);
        for (const item of items) store.add(item);
      };
      await new Promise((resolve) => (request.onsuccess = resolve));
      request.result.close();
    },
    readFileSync(backupPath, 'utf8'),
  );
  await expectEverythingKept(page);
});
