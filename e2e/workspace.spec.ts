import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { dropFile } from './support/drop.ts';
import { editorText, openSnippet, output, runButton } from './support/play.ts';
import { runSnippet, runStatus, typeSnippet } from './support/play.ts';
import { enter, terminal, treeItem } from './support/terminal.ts';
import { expect, test } from './support/test.ts';

const drop = (page, name, bytes) => dropFile(page, name, bytes, page.getByTestId('terminal'));

test("a snippet shares the shell's files, and Ctrl+C loses none of them", async ({ page }) => {
  await openSnippet(
    page,
    `fs.root.copyFile('typed', fs.root, 'copied'); fs.root.deleteTree('data');
     fs.root.createFile('open').writeAll('never closed'); while (true) {}`,
  );
  await enter(page, 'opendir data; echo by hand > typed');
  await expect(treeItem(page, 'typed')).toBeVisible();
  await runButton(page).click();
  await expect(page.getByRole('treeitem', { name: /open 12 B/ })).toBeVisible();
  await expect(treeItem(page, 'data')).toHaveCount(0);
  await expect(runStatus(page)).toHaveText('Running');

  await terminal(page).click({ force: true });
  await page.keyboard.press('Control+c');
  await expect(runStatus(page)).toHaveText('Stopped');
  await enter(page, 'getdents; cat copied open');
  await expect(terminal(page)).toContainText(/ENOENT.*by hand\s*never closed/);

  await typeSnippet(page, 'const fs = 6 * 7; console.log("own", fs);');
  await runButton(page).click();
  await expect(output(page)).toContainText('own 42');
});

test('files outlast an example, a reload and a link, and can be restored', async ({
  page,
  browser,
}) => {
  await openSnippet(page, '// mine');
  await enter(page, "echo kept > $'\\xff'");
  await expect(treeItem(page, '\\xff')).toBeVisible();
  // The link leaves the address bar once the draft is stored.
  await expect(page).not.toHaveURL(/#code/);
  await page.reload();
  await expect(treeItem(page, '\\xff')).toBeVisible();
  await page.getByLabel('Example').selectOption({ label: 'Printing values' });
  await expect(editorText(page)).toContainText('Printing values');
  await expect(treeItem(page, '\\xff')).toBeVisible();

  await page.getByRole('button', { name: 'Share' }).click();
  const link = await page.getByRole('dialog').getByRole('textbox').first().inputValue();
  const other = await browser.newPage();
  await other.goto(link);
  await other.getByRole('tree').focus();
  for (const key of ['End', 'Enter']) await other.keyboard.press(key);
  await expect(other.getByRole('tabpanel', { name: '\\xff' })).toContainText('kept');
  await other.getByRole('button', { name: 'Restore the first files' }).click();
  await expect(treeItem(other, '\\xff')).toHaveCount(0);
  await expect(treeItem(other, 'README.txt')).toBeVisible();
  await other.close();
});

test('too many files, and too many changes, are explained', async ({ page }) => {
  await runSnippet(
    page,
    'for (let i = 0; i < 100_000; i++) fs.root.writeFile(`data/${i}`, "");',
    'Failed',
  );
  await expect(output(page)).toContainText('ENOSPC');
  await expect(output(page)).toContainText('The workspace is full: it holds 32 MiB in 20,000');
  await expect(page.getByRole('tree')).toContainText('and 19,791 more');
  await enter(page, 'rm -r data');
  await expect(page.getByTestId('files')).toContainText('7 items');

  await typeSnippet(
    page,
    'const big = new Uint8Array(2 ** 24); for (;;) fs.root.writeFile("f", big);',
  );
  await runButton(page).click();
  await expect(output(page)).toContainText('One run can make 200,000 changes');
});

test('zips and folders come in, a bad zip is refused, and all goes out as a zip', async ({
  page,
}, info) => {
  await page.goto('play/');
  await expect(treeItem(page, 'data')).toBeVisible();
  await drop(
    page,
    'good.zip',
    zipSync({ '../../up.txt': strToU8('up'), 'hollow/': new Uint8Array() }),
  );
  await expect(treeItem(page, 'up.txt')).toBeVisible();
  await drop(page, 'bad.zip', strToU8('not a zip'));
  await expect(page.getByText('Nothing was added. This is not a zip')).toBeVisible();

  await mkdir(info.outputPath('project/src'), { recursive: true });
  await writeFile(info.outputPath('project/src/main.c'), 'int main;');
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Add a folder' }).click();
  await (await chooser).setFiles(info.outputPath('project'));
  await expect(treeItem(page, 'main.c')).toBeVisible();

  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Download as a zip' }).click();
  expect(unzipSync(await readFile(await (await download).path()))).toMatchObject({
    'up.txt': strToU8('up'),
    'hollow/': new Uint8Array(),
    'project/src/main.c': strToU8('int main;'),
  });
});
