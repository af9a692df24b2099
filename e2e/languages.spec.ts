import { differences } from '../src/cli/check/compare.ts';
import { dropFile } from './support/drop.ts';
import { liveBlocks } from './support/examples.ts';
import { embedded, test } from './support/host-page.ts';
import { barButton, languageBar, openIn, runToEnd } from './support/languages.ts';
import { editorText, output, runButton, runStatus, typeSnippet } from './support/play.ts';
import { button, sharedLink, tab } from './support/race.ts';
import { enter, terminal, treeItem } from './support/terminal.ts';
import { expect } from './support/test.ts';

test.describe.configure({ timeout: 400_000 });

const slowly = { timeout: 120_000 };
const cMain = (body) => `#include <stdio.h>\nint main(void) {\n${body}\n}\n`;

function watchDownloads(page) {
  const pieces = [];
  page.on('request', (request) => request.url().endsWith('.pack') && pieces.push(request.url()));
  return pieces;
}

async function pick(page, title) {
  await page.getByLabel('Language').selectOption({ label: title });
  await expect(languageBar(page)).toHaveAccessibleName(`${title} download`);
}

test('C states its size first, runs on the files, marks its errors and stops @main', async ({
  page,
}) => {
  const pieces = watchDownloads(page);
  await page.goto('play/');
  await pick(page, 'C');
  await expect(languageBar(page)).toContainText(/clang 22.*downloads on first use: \d+\sMB/);
  await barButton(page, 'How WASI differs').click();
  await expect(languageBar(page).getByText('ENOENT is 44')).toBeVisible();
  expect(pieces).toEqual([]);

  await runToEnd(page);
  await expect(output(page)).toContainText('a.txt 11');
  await expect(languageBar(page)).toContainText('kept for offline use');

  await typeSnippet(page, 'int main(void) { int unused; return missing; }');
  await runToEnd(page, 'Failed');
  await expect(output(page)).toContainText('snippet.c:1:37: error: use of undeclared identifier');
  await expect(page.locator('.squiggly-error')).toHaveCount(1);
  await expect(button(page, 'Go to line 1')).toBeVisible();

  await openIn(
    page,
    'c',
    cMain('int unused;\nfclose(fopen("/tmp/made-by-c", "w"));\n__builtin_trap();'),
  );
  await runToEnd(page, 'Failed');
  await expect(treeItem(page, 'made-by-c')).toBeVisible();
  await expect(button(page, 'Go to line 5')).toBeVisible();
  await expect(page.locator('.squiggly-warning')).toHaveCount(1);

  await openIn(page, 'c', cMain('puts("spinning");\nfor (;;);'));
  await runButton(page).click();
  await expect(output(page)).toContainText('spinning', slowly);
  await button(page, 'Stop').click();
  await expect(runStatus(page)).toHaveText('Stopped');
  expect(new Set(pieces).size).toBe(pieces.length);
});

test('C is compiled again only when the snippet or a file that it includes changes', async ({
  page,
}) => {
  const code = `#include "word.h"\n${cMain('puts(WORD " at " __TIME__);')}`;
  await openIn(page, 'c', code);
  async function runLater(word) {
    await page.waitForTimeout(1100);
    await runToEnd(page);
    await expect(output(page)).toContainText(`${word} at`);
    return /\d\d:\d\d:\d\d/.exec(await output(page).innerText())[0];
  }
  await enter(page, `echo '#define WORD "one"' > word.h; ls`);
  await expect(treeItem(page, 'word.h')).toBeVisible();
  const compiledAt = await runLater('one');
  await enter(page, 'touch unrelated');
  await expect(treeItem(page, 'unrelated')).toBeVisible();
  expect(await runLater('one')).toBe(compiledAt);
  await enter(page, `echo '#define WORD "two"' > word.h; touch changed`);
  await expect(treeItem(page, 'changed')).toBeVisible();
  expect(await runLater('two')).not.toBe(compiledAt);
});

test('Python marks its traceback, stops, and goes whole into a link', async ({ page }) => {
  await openIn(
    page,
    'python',
    'def read():\n    return open("nowhere")\n\nprint("é" * 2)\nread()\n',
  );
  await runToEnd(page, 'Failed');
  await expect(output(page)).toContainText('éé');
  await expect(output(page)).toContainText('return open("nowhere")');
  await expect(output(page)).toContainText('FileNotFoundError: [Errno 44]');
  await expect(button(page, 'Go to line 2')).toBeVisible();
  await expect(page.locator('.squiggly-error')).toHaveCount(1);

  await typeSnippet(page, 'print("spinning"); any(iter(int, 1))');
  await runButton(page).click();
  await expect(output(page)).toContainText('spinning');
  await button(page, 'Stop').click();
  await expect(runStatus(page)).toHaveText('Stopped');

  const link = await sharedLink(page);
  await page.goto('about:blank');
  await page.goto(link);
  await expect(page.getByLabel('Language')).toHaveValue('python');
  // The visitor's own text survives a change of language.
  await pick(page, 'C');
  await expect(editorText(page)).toContainText('any(iter(int');
});

test('a download can be cancelled, retried after a break, and removed', async ({ page }) => {
  await openIn(page, 'python', 'print(6 * 7)');
  await page.route('**/*.pack', () => {});
  await runButton(page).click();
  await expect(languageBar(page).getByRole('progressbar')).toBeVisible();
  await barButton(page, 'Cancel').click();
  await expect(output(page)).toContainText('The download of Python was cancelled.');
  await expect(output(page)).toContainText('Stopped.');
  await expect(output(page)).not.toContainText('Error');

  await page.route('**/*.pack', async (route) => {
    const body = await (await route.fetch()).body();
    body[body.length >> 1] ^= 1;
    await route.fulfill({ body });
  });
  await barButton(page, 'Download').click();
  await expect(languageBar(page)).toContainText('A part of it arrived damaged.');

  await page.unrouteAll({ behavior: 'ignoreErrors' });
  await barButton(page, 'Retry').click();
  await runToEnd(page);
  await expect(output(page)).toContainText('42');

  const kept = () =>
    page.evaluate(async () => (await (await caches.open('stdlab-languages')).keys()).length);
  expect(await kept()).toBeGreaterThan(0);
  await barButton(page, 'Remove').click();
  await expect(barButton(page, 'Download')).toBeVisible();
  expect(await kept()).toBe(0);
});

test('a site without a language says what to install', async ({ page }) => {
  await page.route('**/languages/**', (route) => route.fulfill({ status: 404 }));
  await openIn(page, 'c');
  await expect(languageBar(page)).toContainText('npm install --save-exact @yowasp/clang@');
  await runToEnd(page, 'Failed');
  await expect(output(page)).toContainText('This site has no C.');
});

test('the terminal has cc and python, and asks before it downloads', async ({ page }) => {
  const pieces = watchDownloads(page);
  await page.goto('play/');
  await enter(page, 'cd data', `python -c 'import os; print(sorted(os.listdir()))'`);
  await expect(terminal(page)).toContainText(/Python is a download of \d+ MB/);
  expect(pieces).toEqual([]);
  await barButton(page, 'Download').click();
  await expect(terminal(page)).toContainText("['a.txt', 'b.txt', 'c.txt']", slowly);

  await enter(
    page,
    `echo 'int puts(const char *); int main(int n, char **a) { puts(a[1]); }' > e.c`,
  );
  await enter(page, `cc e.c -o e && ./e quiet | python3 -c 'print(input().upper())'`);
  await barButton(page, 'Download').click();
  await expect(terminal(page)).toContainText('QUIET', slowly);
});

test.describe('with the service worker', () => {
  test.use({ serviceWorkers: 'allow' });

  test('both languages work offline once they have been used', async ({ page, context }) => {
    const pieces = [];
    context.on(
      'request',
      (request) => request.url().endsWith('.pack') && pieces.push(request.url()),
    );
    await page.goto('play/');
    await page.evaluate(() => navigator.serviceWorker.ready);
    expect(pieces).toEqual([]);
    for (const lang of ['c', 'python']) {
      await openIn(page, lang);
      await barButton(page, 'Download').click();
      await expect(languageBar(page)).toContainText('kept for offline use', slowly);
    }

    await context.setOffline(true);
    await context.route('**/languages/**', (route) => route.abort());
    await openIn(page, 'c', cMain('printf("C says %d\\n", 6 * 7);'));
    await runToEnd(page);
    await expect(output(page)).toContainText('C says 42');
    await openIn(page, 'python', 'print("Python says", 6 * 7)');
    await runToEnd(page);
    await expect(output(page)).toContainText('Python says 42');
  });
});

test('Find races finds the race in shutil.rmtree, and names the lines @main', async ({ page }) => {
  await openIn(page, 'python', 'import shutil\n\nshutil.rmtree("data")\n');
  await expect(languageBar(page)).toContainText('MB');
  await button(page, 'Find races').click();
  const findings = page.getByTestId('finding');
  await expect(page.getByTestId('exploration')).toHaveAttribute('aria-busy', 'true');
  await expect(page.getByTestId('exploration')).toHaveAttribute('aria-busy', 'false', {
    timeout: 240_000,
  });
  // It works by path, so a link that is swapped in leads it to files outside the tree.
  const worst = findings.first();
  await expect(worst).toContainText('damage');
  await expect(worst).toContainText('link');
  await expect(worst).toContainText(/_rmtree_unsafe \(shutil\.py:\d+\).*snippet\.py:3/);

  await worst.getByRole('button', { name: 'Step through it' }).click();
  await expect(page.getByTestId('verdict')).toHaveText(/damage/, slowly);
  const steps = page.getByRole('listbox', { name: 'Steps' });
  await steps.press('Home');
  await expect(page.getByText('start-up, are folded away')).toBeVisible();
  await steps.press('ArrowRight');
  await expect(page.getByTestId('stack')).toContainText('snippet.py:3');
  await expect(page.locator('.current-step')).toHaveCount(1);
});

test('the race lab compiles C, marks its errors, and names its functions', async ({ page }) => {
  await openIn(page, 'c', cMain('return nothing;'), 'race/');
  await button(page, 'Find races').click();
  await expect(page.getByTestId('search-problem')).toHaveText(
    /^snippet\.c:3:8: error: .*'nothing'$/,
    slowly,
  );
  await expect(page.locator('.squiggly-error')).toHaveCount(1);

  await openIn(page, 'c', undefined, 'race/');
  await button(page, 'Find races').click();
  await expect(page.getByTestId('finding').first()).toContainText(
    /at fstatat ← main \(snippet\.c:17:\d+\)/,
    slowly,
  );
});

test('a Python file can be dropped on the race lab, or named by an embed', async ({
  page,
  openHost,
}) => {
  const script = 'import os\nprint("found", len(os.listdir("data")))\n';
  await page.goto('race/');
  await expect(page.getByTestId('sentence')).toBeVisible();
  await dropFile(page, 'count.py', Buffer.from(script));
  await expect(page.getByLabel('Language')).toHaveValue('python');
  await button(page, 'Step through a run').click();
  await runButton(page).click();
  await expect(page.getByRole('group', { name: 'Output so far' })).toContainText('found 6', slowly);

  await openHost('<std-lab src="/count.py"></std-lab>', { files: { '/count.py': script } });
  await expect(languageBar(embedded(page))).toContainText('CPython');
  await runToEnd(embedded(page));
  await expect(output(embedded(page))).toContainText('found 3');
});

test('Zig’s own iterator is a reader, with its source', async ({ page }) => {
  await page.goto('race/#scenario=zig-next');
  await expect(page.getByTestId('sentence')).toContainText(/got \d+ of 40 .*without an error/);
  await page.getByRole('combobox', { name: 'Program' }).selectOption({ label: 'Zig: nextWasi' });
  await tab(page, 'Source').click();
  await expect(page.getByRole('group', { name: 'next-wasi.zig' })).toContainText(
    'entries.nextWasi()',
  );
  await expect(page.getByTestId('sentence')).toContainText('DirNotFound');
});

test('every C and Python snippet in the guides prints what it says', async ({ page }) => {
  const snippets = (await liveBlocks()).filter(({ attributes }) => attributes.lang);
  expect(snippets.length).toBeGreaterThanOrEqual(4);
  for (const { name, attributes, code, stated } of snippets) {
    await openIn(page, attributes.lang, code, 'embed/play/');
    await runToEnd(page);
    const printed = async () =>
      (await output(page).locator('.xterm-rows').innerText()).replaceAll('\u00a0', ' ');
    await expect
      .poll(async () => differences(stated, await printed()), { message: name })
      .toEqual([]);
  }
});

test('the badge tells a download from a run', async ({ page }) => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route('**/*.pack', (route) => released.then(() => route.continue()));
  await openIn(page, 'python', 'while True: pass');
  await runButton(page).click();
  await expect(runStatus(page)).toHaveText('Downloading');
  release();
  await expect(runStatus(page)).toHaveText('Running', slowly);
});
