import { deflateSync } from 'node:zlib';
import {
  editorText,
  openSnippet,
  output,
  runButton,
  runSnippet,
  typeSnippet,
} from './support/play.ts';
import { openSaved, shareLink, storedDrafts } from './support/saved.ts';
import { expect, test } from './support/test.ts';

async function typeDraft(page, code) {
  await typeSnippet(page, code);
  await expect.poll(() => storedDrafts(page)).toContain(code);
}

test('a Share link restores the snippet in another browser, and an edit takes over from it @main', async ({
  page,
  browser,
}) => {
  await page.goto('play/');
  await typeSnippet(page, '// é 🇺🇸 %20 & +');
  const link = await shareLink(page);
  expect(link).toMatch(/\/play\/#state=1\.[\w-]+$/);

  const other = await browser.newPage({ serviceWorkers: 'block' });
  await other.goto(link);
  await expect(editorText(other)).toHaveText('// é 🇺🇸 %20 & +');
  await typeDraft(other, '// mine now');
  await expect(other).toHaveURL(/\/play\/$/);
  await other.reload();
  await expect(editorText(other)).toHaveText('// mine now');
  await other.close();
});

test('a Share link keeps bytes that are not text', async ({ page }) => {
  await page.goto('text/#hex=EFBBBF610D00FFE282');
  const link = await shareLink(page);
  await page.goto('about:blank');
  await page.goto(link);
  await expect(page.getByTestId('count-bytes')).toHaveText('9');
  expect(await shareLink(page)).toBe(link);
});

test('a link never overwrites a draft, and a bad one says what is wrong', async ({ page }) => {
  await page.goto('play/');
  await typeDraft(page, '// my draft');

  const packed = (json) => `1.${deflateSync(json).toString('base64url')}`;
  for (const [state, message] of [
    [packed('{"code":"cut off here"}').slice(0, -6), 'This link is damaged'],
    [packed('{"code":7}'), 'its "code" is damaged'],
    ['99.abc', 'made by a newer stdlab'],
    [packed(Buffer.alloc(200_000_000, ' ')), 'over the limit of 8 MB'],
  ]) {
    await page.goto(`play/#state=${state}`);
    await expect(page.getByRole('alert').filter({ hasText: message })).toBeVisible();
    await expect(editorText(page)).toHaveText('// my draft');
  }

  await openSnippet(page, '// from a link');
  await expect(editorText(page)).toHaveText('// from a link');
  await page.goto('play/');
  await expect(editorText(page)).toHaveText('// my draft');

  await page.goto('play/#code=//%20second%20link');
  await expect(editorText(page)).toHaveText('// second link');
  await typeDraft(page, '// the link, edited');
  expect(await storedDrafts(page)).toEqual(['// my draft', '// the link, edited']);
});

test('two tabs on one draft each keep their own work @main', async ({ page, context }) => {
  await page.goto('play/');
  await typeDraft(page, '// shared');
  const second = await context.newPage();
  await second.goto('play/');
  await expect(editorText(second)).toHaveText('// shared');
  await typeDraft(second, '// second tab');
  await typeDraft(page, '// first tab');
  await Promise.all([page.reload(), second.reload()]);
  await expect(editorText(page)).toHaveText('// first tab');
  await expect(editorText(second)).toHaveText('// second tab');
});

test('a named snippet can be exported, deleted, imported and opened', async ({ page }) => {
  await openSnippet(page, '// worth keeping');
  const dialog = await openSaved(page);
  await dialog.getByLabel('Name', { exact: true }).fill('<b>Mine</b>');
  await page.keyboard.press('Enter');
  const entry = dialog.getByRole('button', { name: /^<b>Mine<\/b>/ });
  await expect(entry).toBeVisible();
  await dialog.getByLabel('Name', { exact: true }).fill('<b>Mine</b>');
  await dialog.getByRole('button', { name: 'Replace' }).click();
  await expect(dialog.getByLabel('Name', { exact: true })).toHaveValue('');

  const [backup] = await Promise.all([
    page.waitForEvent('download'),
    dialog.getByRole('button', { name: 'Export' }).click(),
  ]);
  await dialog.getByRole('button', { name: 'Delete <b>Mine</b>' }).click();
  await dialog.getByRole('button', { name: 'Really delete <b>Mine</b>' }).click();
  await expect(entry).toBeHidden();

  await openSnippet(page, '// something else');
  await openSaved(page);
  await dialog.locator('input[type=file]').setInputFiles(await backup.path());
  await expect(dialog).toContainText('Imported 1 new item.');
  await entry.click();
  await expect(editorText(page)).toHaveText('// worth keeping');
});

for (const [answer, sentence] of [
  [true, 'has agreed to keep these'],
  [false, 'A browser may clear these'],
  ['never', 'A browser may clear these'],
]) {
  test(`the first named save asks for lasting storage, and the answer is ${answer}`, async ({
    page,
  }) => {
    await page.addInitScript((answer) => {
      self.timesAsked = 0;
      StorageManager.prototype.persisted = async () => answer === true && self.timesAsked > 0;
      StorageManager.prototype.persist = () => {
        self.timesAsked++;
        return new Promise((resolve) => answer === 'never' || resolve(answer));
      };
    }, answer);
    await page.goto('play/');
    await typeDraft(page, '// only a draft');
    const dialog = await openSaved(page);
    await expect(dialog).toContainText('A browser may clear these');
    expect(await page.evaluate(() => self.timesAsked)).toBe(0);

    for (const name of ['One', 'Two']) {
      await dialog.getByLabel('Name', { exact: true }).fill(name);
      await page.keyboard.press('Enter');
      await expect(dialog).toContainText(`Saved as “${name}”`);
      await expect(dialog).toContainText(sentence);
      expect(await page.evaluate(() => self.timesAsked)).toBe(1);
    }
    await page.keyboard.press('Escape');
    await expect(await openSaved(page)).toContainText(sentence);
  });
}

for (const [state, breakStorage] of [
  [
    'blocked',
    () =>
      Object.defineProperty(self, 'indexedDB', {
        get() {
          throw new DOMException('', 'SecurityError');
        },
      }),
  ],
  [
    'full',
    () =>
      (IDBObjectStore.prototype.put = () => {
        throw new DOMException('', 'QuotaExceededError');
      }),
  ],
]) {
  test(`a ${state} store is reported, and the lab carries on`, async ({ page }) => {
    await page.addInitScript(breakStorage);
    await page.goto('play/');
    await typeSnippet(page, 'console.log(2 ** 10)');
    await expect(page.getByText(`storage is ${state}`)).toBeVisible();
    await runButton(page).click();
    await expect(output(page)).toContainText('1024');
    expect(await shareLink(page)).toContain('#state=');

    await page.getByLabel('Example').selectOption({ label: 'Printing values' });
    await page.getByRole('button', { name: 'Undo' }).click();
    await expect(editorText(page)).toHaveText('console.log(2 ** 10)');
  });
}

test('a picked example survives a reload, and looking through several leaves one draft', async ({
  page,
}) => {
  await page.goto('play/');
  await typeDraft(page, '// mine');
  for (const index of [3, 4]) await page.getByLabel('Example').selectOption({ index });
  await page.getByLabel('Example').selectOption({ label: 'Printing values' });
  await expect
    .poll(() => storedDrafts(page))
    .toEqual([expect.stringContaining('Printing values'), '// mine']);
  await page.reload();
  await expect(editorText(page)).toContainText('Printing values');
});

test('files that end as they began stay out of the Embed tag', async ({ page }) => {
  await runSnippet(
    page,
    "fs.root.makeDir('x'); await new Promise((r) => setTimeout(r, 500)); fs.root.deleteDir('x');",
  );
  await expect(page.getByText('11 items')).toBeVisible();
  await page.getByRole('button', { name: 'Embed' }).click();
  await expect(page.getByRole('textbox', { name: 'Tag' })).toHaveValue(
    /<std-lab kind="play">\n<pre>fs/,
  );
});
