import { seriousViolations } from './support/axe.ts';
import { dropFile } from './support/drop.ts';
import { openSnippet, output, runButton, runStatus } from './support/play.ts';
import { enter, terminal, treeItem } from './support/terminal.ts';
import { expect, test } from './support/test.ts';

const tab = (scope, name) => scope.getByRole('tab', { name });
const button = (scope, name) => scope.getByRole('button', { name, exact: true });
const shownText = (scope) => scope.locator('.monaco-editor .view-lines:visible');
const marks = (page) => page.locator('.squiggly-error:visible');

async function openFile(page, name, bytes) {
  await expect(treeItem(page, 'data')).toBeVisible();
  if (bytes) await dropFile(page, name, bytes, page.getByTestId('terminal'));
  await treeItem(page, name).click();
}

async function typeAtEnd(page, text) {
  await shownText(page).click();
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.insertText(text);
}

test('a new file is named, written, imported with its types, and shared', async ({
  page,
  context,
}) => {
  await openSnippet(
    page,
    "import { half } from './lib/util.ts';\nconst wrong: string = half(8);\nconsole.log('got', wrong);\nhalf(1);",
  );
  await button(page, 'New file').click();
  await page.getByLabel('File name').fill('README.txt');
  await page.keyboard.press('Enter');
  await expect(page.locator('.callout.danger')).toContainText('/README.txt exists already');
  await page.getByLabel('File name').fill('lib/util.ts');
  await page.keyboard.press('Enter');
  await typeAtEnd(page, 'export const half = (n: number) =>\nn % 2 ? [][0].odd as number : n / 2;');
  await expect(tab(page, 'util.ts unsaved')).toBeVisible();
  expect(await seriousViolations(page)).toEqual([]);

  await tab(page, 'Snippet').click();
  // The types of a tab are known before it is saved.
  await shownText(page).click();
  await expect(async () => {
    await page.keyboard.press('F8');
    await expect(page.locator('.marker-widget')).toContainText("'number' is not", { timeout: 500 });
  }).toPass();
  await expect(marks(page)).toHaveCount(1);
  await runButton(page).click();
  await expect(output(page)).toContainText(/got 4.*TypeError.*2 │ n % 2.*\/lib\/util\.ts:2:/);
  await button(page, 'Go to line 2').click();
  await expect(
    page.getByRole('tab', { name: 'util.ts', exact: true, selected: true }),
  ).toBeVisible();

  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText('export const half = (n: number) => n / 2;');
  await page.keyboard.press('ControlOrMeta+s');
  await expect(tab(page, 'util.ts unsaved')).toHaveCount(0);
  await typeAtEnd(page, ' console.log("unsaved too");');
  await button(page, 'Share').click();
  const link = await page.getByRole('dialog').getByRole('textbox').first().inputValue();
  const embed = await context.newPage();
  await embed.goto(link.replace('/play/', '/embed/play/'));
  await expect(tab(embed, 'util.ts unsaved')).toBeVisible();
  await runButton(embed).click();
  await expect(output(embed)).toContainText(/unsaved too\s*got 4/);

  await page.reload();
  await tab(page, 'util.ts unsaved').click();
  await expect(shownText(page)).toContainText('unsaved too');
});

test('saving keeps the encoding and the line ends, and a binary file is inspected', async ({
  page,
}) => {
  await page.goto('play/');
  await openFile(page, 'old.txt', Buffer.from('Le café est déjà prêt\r\nété\n', 'latin1'));
  await expect(shownText(page)).toContainText('déjà');
  await typeAtEnd(page, 'à');
  await button(page, 'Save').click();
  await enter(page, 'xxd old.txt');
  await expect(terminal(page)).toContainText(/4c65 2063 6166 e920.*0d\s?0a.*e9\s?0a\s?e0 /);

  await typeAtEnd(page, '長');
  await button(page, 'Save').click();
  await expect(page.locator('.callout.danger')).toContainText(/It was not saved.*has no “長”/);
  await button(page, 'Save as UTF-8').click();
  await enter(page, 'clear; cat old.txt');
  await expect(terminal(page)).toContainText(/déjà prêt\s*été\s*à長/);

  await openFile(page, 'a.png', Buffer.from('89504e470d0a1a0a0000000d49484452000000010806', 'hex'));
  const inspector = page.frameLocator('iframe[title="a.png in the inspector"]');
  await expect(inspector.getByTestId('count-bytes')).toContainText('22');
});

test('a tab follows its file, and never loses what was typed', async ({ page }) => {
  await page.goto('play/');
  await openFile(page, 'a.txt');
  await enter(page, 'echo outside > data/a.txt; mv data moved; mv moved/a.txt moved/z.txt');
  await expect(tab(page, 'z.txt')).toBeVisible();
  await expect(shownText(page)).toHaveText('outside');

  await typeAtEnd(page, 'mine');
  await enter(page, 'echo theirs > moved/z.txt');
  await expect(page.getByText('This file changed while you were editing it')).toBeVisible();
  await runButton(page).click();
  await expect(runStatus(page)).toHaveText('Stopped');
  await enter(page, 'cat moved/z.txt; rm -r moved');
  await expect(terminal(page)).toContainText(/rm -r moved\s*theirs/);
  await expect(page.getByText('This file was deleted')).toBeVisible();

  await button(page, 'Close the file').click();
  await expect(page.getByRole('tab')).toHaveCount(0);
  await button(page, 'Undo').click();
  await button(page, 'Save').click();
  await enter(page, 'clear; cat moved/z.txt');
  await expect(terminal(page)).toContainText(/outside\s*mine/);
});
