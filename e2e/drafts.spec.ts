// What a tab shows is never lost: to a reload, an update, another tab, or something that replaces it.
import { readFile } from 'node:fs/promises';
import fc from 'fast-check';
import { unzipSync } from 'fflate';
import { dropFile } from './support/drop.ts';
import { publishUpdate, test as withOwnSite, whenReady } from './support/own-site.ts';
import { runButton, runStatus } from './support/play.ts';
import { openSaved, shareLink, storedDrafts } from './support/saved.ts';
import { enter, terminal, treeItem } from './support/terminal.ts';
import { expect, test } from './support/test.ts';
import { button } from './support/text.ts';

// A touch screen gets the plain editor, which loads in a fraction of Monaco's time.
test.use({ hasTouch: true });

const editor = (page) => page.locator('main textarea:visible:not(.xterm *)').first();
const undo = (page) => page.locator('.notices').getByRole('button', { name: 'Undo' }).last();
const drop = (page, name, text) => dropFile(page, name, Buffer.from(text));

async function downloadFrom(control) {
  const download = control.page().waitForEvent('download');
  await control.click();
  return (await download).path();
}

/** From now on, this page's writes to IndexedDB never finish. */
const stallStorage = () => {
  const { put } = IDBObjectStore.prototype;
  IDBObjectStore.prototype.put = function (item) {
    const stall = () => (this.count().onsuccess = stall);
    stall();
    return put.call(this, item);
  };
};

async function openPlay(page) {
  await page.goto('play/#code=//%20start');
  await expect(treeItem(page, 'data')).toBeVisible();
}

async function addLargeFile(page) {
  await editor(page).fill(
    `const data = new Uint8Array(2 ** 22).map(() => Math.random() * 256); fs.root.writeFile('big', data);`,
  );
  await runButton(page).click();
  await expect(runStatus(page)).toHaveText('Finished');
  await expect(page.getByRole('treeitem', { name: /big 4 MiB/ })).toBeVisible();
}

/** Resolves once everything is stored. */
async function settle(page) {
  await expect((await openSaved(page)).getByText('Open', { exact: true })).toBeVisible();
  await page.keyboard.press('Escape');
}

for (const link of ['play/#code=0', 'text/#text=0', 'race/#code=0', 'bench/#code=0']) {
  const [lab] = link.split('#');
  test(`${lab} keeps a tab's work when another replaces it and closes`, async ({
    page,
    context,
  }) => {
    await page.goto(link);
    await editor(page).fill('// first tab');
    await settle(page);
    const second = await context.newPage();
    await second.goto(lab);
    await expect(editor(second)).toHaveValue('// first tab');
    await editor(second).fill('// second tab');
    await settle(second);
    await second.close();

    // The tab's own copy must not be what saves it, since a tab may also close.
    await expect.poll(async () => (await storedDrafts(page, lab)).length).toBe(2);
    await page.reload();
    await expect(editor(page)).toHaveValue('// first tab');
  });
}

test('a tab that is away, or has a large workspace, keeps its work too', async ({
  page,
  context,
}) => {
  await openPlay(page);
  await editor(page).fill('// away');
  await settle(page);
  await page.goto('guide/');
  const second = await context.newPage();
  await second.goto('play/');
  await expect(editor(second)).toHaveValue('// away');
  await addLargeFile(second);
  await settle(second);
  await page.goBack();
  await expect(editor(page)).toHaveValue('// away');

  const third = await context.newPage();
  await third.goto('play/');
  await expect(treeItem(third, 'big')).toBeVisible();
  await second.goto('guide/');
  await editor(third).fill('// third');
  await settle(third);
  await second.goBack();
  await expect(editor(second)).toHaveValue(/Math\.random/);
  await expect(treeItem(second, 'big')).toBeVisible();
});

test('a reload straight after a key loses nothing, and adds no draft @main', async ({ page }) => {
  page.on('dialog', (dialog) => dialog.dismiss());
  await page.goto('play/#code=');
  for (const text of ['a', 'ab', 'abc']) {
    await page.evaluate(stallStorage);
    await editor(page).fill(text);
    await page.reload();
    await expect(editor(page)).toHaveValue(text);
    await expect.poll(() => storedDrafts(page)).toEqual([text]);
  }
});

test('Back and Forward return to each link and each draft', async ({ page }) => {
  await page.goto('play/');
  const example = await editor(page).inputValue();
  for (const code of ['one', 'two', 'three']) {
    await page.goto(`play/#code=${code}`);
    await expect(editor(page)).toHaveValue(code);
    if (code === 'two') await editor(page).fill('two, edited');
  }
  for (const [move, text] of [
    ['goBack', 'two, edited'],
    ['goBack', 'one'],
    ['goBack', example],
    ['reload', example],
    ['goForward', 'one'],
    ['goForward', 'two, edited'],
  ]) {
    await page[move]();
    await expect(editor(page)).toHaveValue(text);
  }
});

test('Share and a reload go on in the same draft, which cannot be deleted', async ({ page }) => {
  await openPlay(page);
  await editor(page).fill('// mine');
  await shareLink(page);
  await page.reload();
  await editor(page).fill('// mine\nmore');
  await expect((await openSaved(page)).getByRole('button', { name: 'Delete mine' })).toBeDisabled();
  expect(await storedDrafts(page)).toEqual(['// mine\nmore']);
});

test('a zip holds the snippet and every tab, and a conflict outlasts a reload @main', async ({
  page,
}) => {
  await openPlay(page);
  await button(page, 'New file').click();
  await page.keyboard.press('Enter');
  await editor(page).fill('// never saved');
  await treeItem(page, 'a.txt').click();
  await expect(editor(page)).toHaveValue('This is a.\n');
  await editor(page).fill('typed');
  await enter(page, 'echo appended >> data/a.txt');
  const conflict = page.getByText('This file changed while you were editing it');
  await expect(conflict).toBeVisible();

  await page.reload();
  await expect(conflict).toBeVisible();
  const zip = unzipSync(await readFile(await downloadFrom(button(page, 'Download as a zip'))));
  const names = ['snippet.ts', 'untitled.ts', 'data/a.txt', 'data/a-2.txt'];
  expect(names.map((name) => `${Buffer.from(zip[name])}`)).toEqual([
    '// start',
    '// never saved',
    'This is a.\nappended\n',
    'typed',
  ]);
  await runButton(page).click();
  await expect(runStatus(page)).toHaveText('Stopped');

  for (const choice of ['Drop my changes', 'Save', 'Close the file']) {
    await button(page, choice).click();
    await expect(conflict).toBeHidden();
    await undo(page).click();
    await expect(conflict).toBeVisible();
    await expect(editor(page)).toHaveValue('typed');
  }
});

test('a file that a drop replaces comes back, by Undo or from its draft', async ({ page }) => {
  await openPlay(page);
  await drop(page, 'notes.txt', 'mine');
  await treeItem(page, 'notes.txt').click();
  await drop(page, 'notes.txt', 'dropped');
  await expect(editor(page)).toHaveValue('dropped');
  await undo(page).click();
  await expect(editor(page)).toHaveValue('mine');
  await page.reload();
  await expect(editor(page)).toHaveValue('mine');
  await (await openSaved(page)).getByRole('button', { name: /^\(2\) start/ }).click();
  await expect(editor(page)).toHaveValue('dropped');
});

test('renaming keeps the bytes of a name', async ({ page }) => {
  await openPlay(page);
  await enter(page, "mkdir odd; echo x > $'odd/caf\\xe9\\\\n\\t'");
  await treeItem(page, 'caf\\xe9\\\\n\\t').click();
  await button(page, 'Rename').click();
  await page.keyboard.press('End');
  await page.keyboard.type('.txt\n');
  await enter(page, "clear; cat $'odd/caf\\xe9\\\\n\\t.txt' && echo found");
  await expect(terminal(page)).toContainText(/x\s*found/);
});

test('with storage full, a large workspace can be exported, and leaving asks', async ({
  page,
  browser,
  baseURL,
}) => {
  const session = await page.context().newCDPSession(page);
  const { origin } = new URL(baseURL);
  await page.goto('guide/');
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1e6 });
  await openPlay(page);
  await addLargeFile(page);
  const warning = page.getByText('storage is full');
  await expect(warning).toBeVisible();

  const asked = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  await (await asked).dismiss();

  const exports = [await downloadFrom(button(page, 'Export'))];
  exports.push(await downloadFrom(button(await openSaved(page), 'Export')));
  for (const path of exports) {
    const other = await browser.newPage();
    await other.goto('text/');
    const dialog = await openSaved(other);
    await dialog.locator('input[type=file]').setInputFiles(path);
    await expect(dialog).toContainText(/Imported [12] new item/);
    await other.goto('play/');
    await expect(other.getByRole('treeitem', { name: /big 4 MiB/ })).toBeVisible();
    await other.close();
  }

  await page.keyboard.press('Escape');
  await session.send('Storage.overrideQuotaForOrigin', { origin });
  await settle(page);
  await expect(warning).toBeHidden();
});

for (const lab of ['play/', 'text/']) {
  withOwnSite(`${lab} loses nothing to random steps in two tabs`, async ({ context, site }) => {
    test.slow();
    const seed = Number(process.env.SEED ?? 1);
    const steps = [
      'edit',
      'edit',
      'edit',
      'reload',
      'reload',
      'drop',
      'drop',
      'delete',
      'reopen',
      'update',
    ];
    const round = fc.shuffledSubarray(steps, { minLength: steps.length });
    const plan = fc.sample(round, { seed, numRuns: 2 }).flat();
    const turns = fc.sample(fc.boolean(), { seed, numRuns: plan.length });

    /** The text in the editor, and the size of the file that was dropped on the playground. */
    async function shownIn(page) {
      if (lab === 'play/') await expect(treeItem(page, 'data')).toBeVisible();
      const [row] = await page.getByRole('treeitem', { name: /^dropped/ }).allInnerTexts();
      return { text: await editor(page).inputValue(), size: row && Number(/\d+/.exec(row)) };
    }
    async function openTab() {
      const page = await context.newPage();
      page.on('dialog', (dialog) => dialog.dismiss());
      await page.goto(site.url + lab);
      await whenReady(page);
      return { page, shown: await shownIn(page) };
    }
    const expectShown = ({ page, shown }) => expect.poll(() => shownIn(page)).toEqual(shown);
    const tabs = [await openTab(), await openTab()];

    const perform = {
      async edit(tab, count) {
        tab.shown = { ...tab.shown, text: `// edit ${count}` };
        await editor(tab.page).fill(tab.shown.text);
        if (count % 2) await tab.page.reload();
      },
      reload: ({ page }) => page.reload(),
      async drop(tab, count) {
        const [before, text] = [tab.shown, 'x'.repeat(count + 1)];
        const replacesWork = lab === 'play/' ? before.size : /edit/.test(before.text);
        await drop(tab.page, 'dropped', text);
        tab.shown = lab === 'play/' ? { ...before, size: text.length } : { text };
        await expectShown(tab);
        if (!replacesWork || count % 2) return;
        await undo(tab.page).click();
        tab.shown = before;
      },
      async delete({ page }) {
        const dialog = await openSaved(page);
        if ((await storedDrafts(page, lab)).length > 0)
          await dialog.locator('time').first().waitFor();
        const [first] = await dialog
          .getByRole('button', { name: /^Delete/, disabled: false })
          .all();
        await first?.click();
        if (first) await dialog.getByRole('button', { name: /^Really delete/ }).click();
        await page.keyboard.press('Escape');
      },
      // A new tab takes up the newest draft, which is often the one that the other tab shows.
      async reopen(tab) {
        await tab.page.close();
        Object.assign(tab, await openTab());
      },
      async update({ page }) {
        await whenReady(page);
        await publishUpdate(page, site);
        await Promise.all([page.waitForEvent('load'), button(page, 'Update').click()]);
      },
    };
    for (const [count, step] of plan.entries()) {
      await test.step(`${count}: ${step} in tab ${Number(turns[count])}`, async () => {
        await perform[step](tabs[Number(turns[count])], count);
        for (const tab of tabs) await expectShown(tab);
      });
    }
    for (const tab of tabs) {
      await tab.page.reload();
      await expectShown(tab);
    }
  });
}
