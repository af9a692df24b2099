import { createRequire } from 'node:module';
import { openSnippet, output, runButton, runSnippet, runStatus } from './support/play.ts';
import { enter, terminal, terminalInput, treeItem } from './support/terminal.ts';
import { expect, test } from './support/test.ts';

const axePath = createRequire(import.meta.url).resolve('axe-core');

test('the bug can be typed by hand, and is read out @main', async ({ page }) => {
  await page.goto('play/');
  await expect(terminal(page)).toContainText('This is also a shell');
  await expect(treeItem(page, 'a.txt')).toBeVisible();
  await terminal(page).click({ force: true });
  await page.keyboard.type('opend\tda\t\ngetdents\n');
  await expect(terminal(page)).toContainText(/fd 4 is data.*REG a\.txt/);
  await page.keyboard.type('rm -r data\n');
  await expect(treeItem(page, 'a.txt')).toHaveCount(0);
  for (const key of ['ArrowUp', 'ArrowUp', 'Enter']) await page.keyboard.press(key);
  await expect(terminal(page)).toContainText('getdents64(4, [], 1024) = -1 ENOENT');
  await expect(page.getByRole('log')).toContainText('ENOENT');
});

test('pipes reach a program, and a loop over several lines is refused whole', async ({ page }) => {
  await page.goto('play/');
  await enter(page, 'for f in data/*', 'do', 'rm -r data', 'done');
  await expect(terminal(page)).toContainText('this shell has no loops, so nothing was run');
  await enter(page, "clear; list data | grep -E '^a\\.' | wc -c; find data -name 'a.*' | head -1");
  await expect(terminal(page)).toContainText(/6\s*data\/a\.txt/);
});

test('Ctrl+C stops grep in the middle of one long line', async ({ page }) => {
  await page.goto('play/');
  // Matching this line would take minutes.
  await enter(page, 'echo {1..20000} > a; head -c 99999 a > b; cat b{,}{,}{,}{,}{,}{,} > long');
  await enter(page, "echo begun$?; grep -cE '[1-5].{9000}[xy]' long");
  await expect(terminal(page)).toContainText('begun0');
  await expect.poll(() => page.workers().some((one) => /grep/.test(one.url()))).toBe(true);
  await page.keyboard.press('Control+c');
  await enter(page, 'echo status $? | grep -ow "s.*0" | wc -c');
  await expect(terminal(page)).toContainText(/wc -c\s*11/);
});

test('emoji are edited whole, a paste runs, files are only text, and the keyboard can leave', async ({
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto('play/');
  await enter(page, 'ls names');
  await expect(terminal(page)).toContainText("café $'caf\\xe9' $'two\\nlines' 🔥.txt");
  await page.keyboard.insertText('echo 🔥👨‍👩‍👧長 > f; xxd f');
  for (const key of ['Home', 'Alt+f', 'ArrowRight', 'ArrowRight', 'Delete', 'Enter']) {
    await page.keyboard.press(key);
  }
  await expect(terminal(page)).toContainText('00000000: f09f 94a5 e995 b70a');

  const pasted = "echo $'\\e[31mred\\e[2J\\e]8;;x\\a' > g\ncat g\necho left";
  await page.evaluate((text) => navigator.clipboard.writeText(text), pasted);
  await page.keyboard.press('ControlOrMeta+v');
  await expect(terminal(page)).toContainText(/red␛\[2J␛\]8;;x␇\s*\/ \$ echo left/);
  await page.keyboard.press('Control+c');
  await expect(terminal(page)).toContainText('echo left^C');

  const marks = (count) => '\u0301'.repeat(count);
  await enter(page, `clear; echo a${marks(30)}! b${marks(31)}!`);
  await expect(terminal(page)).toContainText(`a${marks(30)}! b${marks(30)}…!`);

  await page.keyboard.press('Escape');
  await page.keyboard.press('Tab');
  await expect(page.getByRole('separator', { name: 'Terminal size' })).toBeFocused();
  await terminalInput(page).focus();
  await page.keyboard.press('Shift+Tab');
  await expect(page.getByRole('separator', { name: 'Editor width' })).toBeFocused();
});

test('programs run in the sandbox, on the files, and can be traced and stopped', async ({
  page,
}) => {
  const { default: loadWabt } = await import('wabt');
  const source = '(module (memory (export "memory") 1) (func (export "_start") (loop (br 0))))';
  const spin = (await loadWabt()).parseWat('spin.wat', source).toBinary({}).buffer;
  await page.goto('play/');
  await enter(page, 'cd data', 'copy . /twin', 'list /twin > /out', 'cat /out');
  await expect(terminal(page)).toContainText(/cat \/out\s*a\.txt\s*b\.txt\s*c\.txt/);
  await expect(treeItem(page, 'twin')).toBeVisible();
  await enter(page, 'cd; strace list nothing', './README.txt');
  await expect(terminal(page)).toContainText(/path_open\(.*ENOENT.*exit 1/);
  await expect(terminal(page)).toContainText(/shell: \.\/README\.txt: .*WebAssembly/);

  const file = { name: 'spin.wasm', mimeType: 'application/wasm', buffer: Buffer.from(spin) };
  await page.getByTestId('files').locator('input').first().setInputFiles(file);
  await expect(treeItem(page, 'spin.wasm')).toBeVisible();
  const stop = page.getByRole('button', { name: 'Stop' });
  for (const interrupt of [() => page.keyboard.press('Control+c'), () => stop.click()]) {
    await enter(page, 'clear; spin.wasm; touch never');
    await expect(stop).toBeEnabled();
    await interrupt();
    await enter(page, 'echo status $?');
    await expect(terminal(page)).toContainText('status 130');
  }
  await expect(treeItem(page, 'never')).toHaveCount(0);
});

test('show draws ribbons, within its limits, and both themes pass axe', async ({ page }) => {
  await runSnippet(
    page,
    `import { utf16be } from 'stdlab/text';
     show('é'); show(Uint8Array.of(0xe2, 0x82)); show(utf16be.from('A'));
     show('x'.repeat(65_536)); show('x'.repeat(65_537));
     for (let count = 6; count <= 21; count++) show('');`,
  );
  const figures = output(page).getByRole('figure');
  await expect(figures).toHaveCount(20);
  const expected = ['U+00E9', 'cut short', 'UTF-16BE', 'UTF-8, 65,536', 'first 65,536 of 65,537'];
  for (const [index, text] of expected.entries())
    await expect(figures.nth(index)).toContainText(text);
  await expect(output(page)).toContainText('One run can show 20 texts');

  await page.addScriptTag({ path: axePath });
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate(() => window.axe.run('.side.second'));
    const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
    expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id} ${html}`))).toEqual(
      [],
    );
  }
  await enter(page, 'clear');
  await expect(figures).toHaveCount(0);
});

test('an embed loads its terminal on Run, and is as tall as its output', async ({ page }) => {
  const scripts = [];
  page.on(
    'response',
    (response) => response.url().endsWith('.js') && scripts.push(response.text()),
  );
  const heightOf = async (lines) => {
    const code = `fs.root.makeDir('fresh'); for (let i = 1; i <= ${lines}; i++) console.log('line', i);`;
    await page.goto(`embed/play/#code=${encodeURIComponent(code)}`);
    await expect(page.getByText(`<= ${lines}`).first()).toBeVisible();
    if (lines === 1) {
      expect((await Promise.all(scripts)).join()).not.toMatch(/xterm-rows|ENOTEMPTY|cut-short/);
    }
    await runButton(page).click();
    await expect(output(page)).toContainText(`line ${lines}`);
    return (await output(page).boundingBox()).height;
  };
  const [one, five, many] = [await heightOf(1), await heightOf(5), await heightOf(500)];
  expect(one).toBeLessThan(50);
  expect(five - one).toBeGreaterThan(60);
  expect(many).toBeLessThan(420);
  await runButton(page).click();
  await expect(runStatus(page)).toHaveText('Finished');
  await expect(page.getByRole('tree')).toHaveCount(0);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('buttons stand in for keys, a finger scrolls, and nothing scrolls sideways', async ({
    page,
  }) => {
    await openSnippet(page, '1');
    await enter(page, 'touch f{100..160}; ls -1');
    await expect(terminal(page)).toContainText('f160');
    await page.keyboard.insertText('cat READ');
    await page.getByRole('button', { name: 'Tab', exact: true }).tap();
    await expect(terminal(page)).toContainText('cat README.txt');
    await expect(terminalInput(page)).toBeFocused();

    const { y } = await terminal(page).boundingBox();
    const device = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) =>
      device.send('Input.dispatchTouchEvent', { type, touchPoints });
    await touch('touchStart', { x: 20, y: y + 20 });
    for (let down = 60; down <= 300; down += 40) await touch('touchMove', { x: 20, y: y + down });
    await touch('touchEnd');
    await expect(terminal(page)).toContainText('f135');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
});
