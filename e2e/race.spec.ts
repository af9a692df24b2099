import { seriousViolations } from './support/axe.ts';
import { button, entries, expectMarks, layer, openRace } from './support/race.ts';
import { typeSnippet } from './support/play.ts';
import { searchEnded, sentence, sharedLink, tab } from './support/race.ts';
import { expect, test } from './support/test.ts';

const stale = 'read after its deletion';
const output = (page) => page.getByTestId('output');
const choose = (page, label, value) =>
  page.getByRole('combobox', { name: label }).selectOption(value);

test.describe('scenarios', () => {
  test('deleted with entries still buffered opens first, and needs nothing heavy', async ({
    page,
  }) => {
    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    await openRace(page, '', 'embed/race/');
    await expect(sentence(page)).toHaveText(
      'After /data was deleted, the program got 4 of 6 entries (2 after their deletion) and finished without an error, taking ENOENT for the end.',
    );
    await expectMarks(page, ['read', 'read', stale, 'buffered', 'missed', 'missed']);
    await expect(page.getByRole('option', { name: '◀ next' })).toContainText('d.txt');
    await expect(page.getByRole('group', { name: 'in hex' })).toContainText('64 2E 74 78 74');

    await page.keyboard.press('ArrowRight');
    await page.keyboard.press('ArrowRight');
    await expect(layer(page, 'raw')).toHaveText('getdents64 = -2');
    await expect(layer(page, 'typed')).toHaveText('ENOENT');
    await expect(layer(page, 'portable')).toHaveText('next() → end of iteration');

    await page.getByRole('button', { name: 'Compare platforms' }).click();
    await expect(page.getByTestId('compare-freebsd-12-report')).toContainText('silent loss');
    await page.getByTestId('compare-freebsd-14-report').getByText('DirNotFound').click();
    await expect(layer(page, 'portable')).toHaveText('next() throws DirNotFound');
    expect(
      requests.filter((url) => /\/sandbox-(runtime|node)|wasmer|xterm|screen-/i.test(url)),
    ).toEqual([]);
    expect(page.frames()).toHaveLength(1);
  });

  test('those of the portable iterator end as they say', async ({ page }) => {
    await openRace(page, 'scenario=deleted-before-read');
    await expect(sentence(page)).toContainText(
      'missed all 6 entries and crashed on an unexpected ENOENT',
    );
    await expect(layer(page, 'portable')).toHaveText('next() throws Unexpected');
    await choose(page, 'Platform', 'freebsd-12');
    await expect(sentence(page)).toContainText(
      'missed all 6 entries and finished without an error.',
    );

    await choose(page, 'Scenario', 'deleted-recreated');
    await expect(sentence(page)).toContainText(
      'made again, the program got 4 of 6 entries and finished',
    );
    await expect(layer(page, 'raw')).toHaveText('faccessat = 0');
    await expect(output(page)).toContainText('/data still exists');

    await choose(page, 'Scenario', 'half-config');
    await expectMarks(page, ['read', 'read', 'read', 'missed', 'missed', 'missed']);
    await button(page, 'Last step').click();
    await expect(output(page)).toHaveText('app = on cache = on log = on loaded 3 files');
    await expect(page.getByTestId('verdict')).toHaveText('silent loss');
    await button(page, 'Try at every call: Delete /data').click();
    await expect(page.getByTestId('dangerous')).toContainText('at 6 points');

    await choose(page, 'Scenario', 'delete-tree-writer');
    await expect(layer(page, 'typed')).toHaveText('ENOTEMPTY');
    await expect(sentence(page)).toContainText(
      'was added, the program got all 4 entries and finished.',
    );
    await button(page, 'Play').click();
    await expect(entries(page).last()).toHaveText(/late.txt\s+deleted\s+read/);

    await choose(page, 'Scenario', 'ignored-error');
    await expect(output(page)).toHaveText(/raw: 0 entries\s+typed: ENOENT\s+FsError: DirNotFound/);
    await expect(page.getByRole('tabpanel')).toContainText('fs.raw.getdents64');
  });

  test('unlinking while listing skips entries on index-cookies and on Wasmer', async ({ page }) => {
    await openRace(page, 'scenario=unlink-while-listing');
    await expect(sentence(page)).toContainText('got all 9 entries and finished.');
    await expect(page.getByTestId('compare-linux')).toContainText('9 of 9 read');
    await expect(page.getByTestId('compare-index-cookies')).toContainText('6 of 9 read');
    await page.getByTestId('compare-wasmer').getByText('6 of 9 read').click();
    await expect(sentence(page)).toHaveText(/got 6 of 9 entries and exited with 1, .*ENOTEMPTY/);
    await expect(entries(page).getByText('missed')).toHaveCount(3);

    // There, adding a name shifts the list the other way.
    await openRace(page, 'entries=b%0Ac%0Ad%0Ae&platform=wasmer&buffer=105&step=2');
    await button(page, 'Interfere').click();
    await page.getByLabel('Name to add').fill('a');
    await page.keyboard.press('Enter');
    await expect(sentence(page)).toContainText('(1 more than once)');
    await button(page, 'Last step').click();
    await expectMarks(page, ['read', 'repeated', 'read', 'read', 'missed']);
  });

  test('a WASI program gets ENOENT when the directory goes between two reads', async ({ page }) => {
    await openRace(page);
    await button(page, 'Try a WASI program').click();
    await expect(layer(page, 'WASI')).toHaveText('fd_readdir = ENOENT');
    await expect(page.getByRole('tabpanel')).toContainText('new DirReader');

    await button(page, 'Take back: Delete /data').click();
    await expect(sentence(page)).toHaveText(
      'Undisturbed, the program got all 6 entries and finished.',
    );
    await page.getByRole('option', { name: 'fd_readdir' }).first().click();
    await entries(page).first().click();
    await button(page, 'Delete data/').click();
    await expect(sentence(page)).toHaveText(/got 4 of 6 entries and exited with 1, .*DirNotFound/);
    await tab(page, 'Calls').click();
    await expect(page.getByRole('listbox', { name: 'Calls' })).toContainText(/cookie=6\) = ENOENT/);
  });
});

test.describe('scenarios with code', () => {
  const verdict = (page) => page.getByTestId('verdict');
  const titles = (page) => page.getByTestId('finding').getByRole('heading');

  for (const [id, expected, title] of [
    ['lost-update', 'damage', 'Another process’s update is lost'],
    ['two-winners', 'silent', 'It checks that a name is free, then takes it'],
    ['swapped-link', 'damage', 'It follows a link that was swapped in'],
    ['killed-save', 'damage', 'A file is left half changed'],
  ]) {
    test(`${id} has its verdict, and Find races comes on the same fault`, async ({ page }) => {
      await openRace(page, `scenario=${id}`);
      await expect(verdict(page)).toHaveText(expected);
      await expect(page.getByTestId('compare-linux-ext4')).toContainText(expected);
      await button(page, 'Find races').click();
      await expect(page.getByTestId('exploration')).toContainText('Not safe');
      await expect(titles(page).first()).toHaveText(title);
    });
  }

  test('the verdict follows the action, and the editor marks each call’s line', async ({
    page,
  }) => {
    await openRace(page, 'scenario=lost-update&step=1');
    await expect(page.getByTestId('stack')).toHaveText(/^snippet.ts:3:/);
    await page.getByRole('option', { name: /^write\s+1 byte/ }).click();
    await expect(page.getByTestId('stack')).toHaveText(/^snippet.ts:4:/);
    await expect(page.locator('.monaco-editor .current-step')).toHaveCount(1);
    for (const step of [5, 6]) {
      await button(page, 'Later: Write to /data/count').click();
      await expect(page.getByTestId('step')).toContainText(`${step + 1} /`);
    }
    await expect(verdict(page)).toHaveText('harmless');
  });

  test('code from a link waits, takes input, and is cleared once it is mended @main', async ({
    page,
  }) => {
    const save = (to) => `const fs = require('fs');
const to = ${to};
fs.writeFileSync(to, process.env.GREETING + fs.readFileSync(0), { flush: true });
if (to !== 'data/a') fs.renameSync(to, 'data/a');`;
    for (const to of ["'data/a'", "'data/a.' + crypto.randomUUID()"]) {
      await openRace(page, `entries=a&code=${encodeURIComponent(save(to))}`);
      await expect(page.getByText('Nothing has run yet')).toBeVisible();
      await button(page, 'Env and stdin').click();
      await page.getByLabel('Environment variables').fill('GREETING');
      await button(page, 'Apply').click();
      await expect(page.getByRole('dialog').getByRole('alert')).toContainText('Write NAME=value');
      await page.getByLabel('Environment variables').fill('GREETING=hello, ');
      await page.getByLabel('Standard input').fill('<b>world</b>');
      await button(page, 'Apply').click();
      await button(page, 'Find races').click();
      if (to === "'data/a'")
        await expect(page.getByRole('list', { name: 'Findings' })).toContainText(
          'hello, <b>world</b>',
        );
    }
    await expect(page.getByTestId('safe')).toContainText('No race found');
  });

  test('code with promises meets a second copy of itself, which walks past its lock', async ({
    page,
  }) => {
    const code = `import fs from 'node:fs/promises';
await fs.mkdir('lock', { recursive: true });
console.log((await fs.readdir('data')).length);
await fs.mkdir('data/' + process.pid);
await fs.rm('lock', { recursive: true, force: true });`;
    await openRace(page, `entries=a&code=${encodeURIComponent(code)}`);
    await button(page, 'Find races').click();
    const finding = page
      .getByTestId('finding')
      .filter({ hasText: 'With a second copy running' })
      .first();
    await finding.getByRole('button', { name: 'Step through it' }).click();
    await expect(verdict(page)).toHaveText('silent loss');
  });

  test('code that times itself, and asks whether a lock’s owner lives, has no race', async ({
    page,
  }) => {
    const code = `import fs from 'node:fs/promises';
const began = performance.now();
console.time('all');
await fs.symlink(String(process.pid), 'lock').catch(async (error) => {
  if (error.code !== 'EEXIST') throw error;
  const owner = Number(await fs.readlink('lock'));
  try {
    process.kill(owner, 0);
  } catch {
    return;
  }
  throw new Error('busy');
});
const text = (await fs.readFile('data/a', 'utf8')) + Date.now() + ';';
await fs.writeFile('draft', text, { flush: true });
await fs.rename('draft', 'data/a');
await fs.unlink('lock');
console.log('took', performance.now() - began, 'until', process.hrtime.bigint());
console.timeEnd('all');`;
    await openRace(page, `entries=a&code=${encodeURIComponent(code)}`);
    await button(page, 'Find races').click();
    await expect(page.getByTestId('safe')).toContainText('No race found');
  });

  test('code that fails by itself proves nothing, and a typing error is placed', async ({
    page,
  }) => {
    await openRace(page, `code=${encodeURIComponent("require('fs').readFileSync('nothing')")}`);
    await button(page, 'Find races').click();
    await expect(page.getByTestId('unproved')).toContainText(
      /Nothing was proved.*undisturbed run fails.*ENOENT/s,
    );
    await openRace(page, 'code=let%20%3D%3D');
    await button(page, 'Find races').click();
    await expect(page.getByTestId('search-problem')).toContainText(/unexpected/i);
    await button(page, 'Step through a run').click();
    await expect(page.getByTestId('problem')).toBeVisible();
  });
});

test.describe('Check your code', () => {
  const threat = (page, name) => page.getByTestId(`threat-${name}`);
  const save = (options) => `const fs = require('fs');
const draft = 'data/' + crypto.randomUUID();
fs.writeFileSync(draft, 'new', ${options});
fs.renameSync(draft, 'data/a.txt');`;

  test('follows the typing, marks the line, and leads to the stepper and back @main', async ({
    page,
  }) => {
    await openRace(page);
    await button(page, 'Check your code').click();
    await expect(threat(page, 'others')).toContainText('found');
    await expect(page.getByTestId('files')).toContainText('a.txt');
    for (const label of ['Scenario', 'Program', 'Platform'])
      await expect(page.getByRole('combobox', { name: label })).toHaveCount(0);

    await typeSnippet(page, save('{}'));
    await expect(threat(page, 'power')).toContainText('found');
    await expect(page.getByTestId('finding')).toContainText(/power cut.*line 4/s);
    await expect(page.locator('.squiggly-warning')).toHaveCount(1);
    await button(page, 'Step through it').click();
    await expect(page.getByTestId('verdict')).toHaveText('damage');
    await expect(entries(page).getByText('data lost')).toBeVisible();

    await button(page, 'Check your code').click();
    await typeSnippet(page, save('{ flush: true }'));
    await expect(page.getByTestId('safe')).toBeVisible();
    await expect(page.locator('.squiggly-warning')).toHaveCount(0);

    // A draft waits, as a link does.
    await page.reload();
    await expect(page.locator('.monaco-editor .view-lines')).toContainText('flush');
    await expect(page.getByText('Nothing has run yet')).toBeVisible();
    expect(page.frames()).toHaveLength(1);
  });

  test('a finding with no action opens at its moment', async ({ page }) => {
    const code = `const fs = require('fs');
fs.writeFileSync('key', 'secret');
fs.chmodSync('key', 0o600);`;
    await openRace(page, `code=${encodeURIComponent(code)}`);
    await button(page, 'Find races').click();
    await searchEnded(page);
    const finding = page.getByTestId('finding').filter({ hasText: 'mode is narrowed' });
    await finding.getByRole('button', { name: 'Step through it' }).click();
    await expect(sentence(page)).toContainText('before its mode is narrowed');
    await button(page, 'Next step').click();
    await expect(layer(page, 'raw')).toContainText('chmod');
  });

  test('unsynced data is marked until a power cut takes it, or it is synced', async ({ page }) => {
    await openRace(page, 'scenario=unsynced-save');
    await expect(sentence(page)).toHaveText(
      'The program finished, and then the power was cut: settings.json lost what was not synced.',
    );
    await expectMarks(page, ['not synced']);
    await button(page, 'Next step').click();
    await expectMarks(page, ['data lost']);
    await button(page, 'First step').click();
    await expectMarks(page, []);

    await openRace(page, `step=2&code=${encodeURIComponent(save('{ flush: true }'))}`);
    await button(page, 'Run').click();
    await expectMarks(page, ['not synced']);
    await button(page, 'Last step').click();
    await expectMarks(page, []);
    await button(page, 'Interfere').click();
    await button(page, 'Cut the power after the last call').click();
    await expect(sentence(page)).toHaveText('The program finished, and then the power was cut.');
    await expect(page.getByTestId('reason')).toHaveText('No file is harmed.');
  });
});

test('a visitor sets the entries, interferes by keyboard, and shares the result', async ({
  page,
}) => {
  await openRace(page, 'entries=x&buffer=24');
  await button(page, 'Entries').click();
  await page.getByRole('textbox').fill('a\n../b');
  await button(page, 'Apply').click();
  await expect(page.getByRole('alert')).toContainText('must lie inside the directory');
  await page.getByRole('textbox').fill('a\n\\xe9\n<img src=x>');
  await button(page, 'Apply').click();
  await expect(sentence(page)).toContainText('got 2 of 3 entries and reported BufferTooSmall');
  await page.getByLabel('Buffer', { exact: true }).fill('1024');
  await page.keyboard.press('Enter');

  const list = page.getByRole('listbox', { name: 'Entries' });
  await expect(sentence(page)).toContainText('got all 3 entries');
  for (const key of ['End', 'ArrowUp', 'Enter']) await list.press(key);
  await expect(button(page, 'Remove \\xe9')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(list).toBeFocused();
  await button(page, 'Interfere').press('Enter');
  await page.getByLabel('Errno').selectOption('ESTALE');
  await button(page, 'Fail the next call').press('Enter');
  await page.getByRole('slider', { name: 'Step' }).press('End');

  const expected =
    'After /data/\\xe9 was deleted and a call was failed with ESTALE, the program got all 3 entries (1 after its deletion) and crashed on an unexpected ESTALE.';
  await expect(sentence(page)).toHaveText(expected);
  const link = await sharedLink(page);
  await page.goto('about:blank');
  await page.goto(link);
  await expect(sentence(page)).toHaveText(expected);
  await expectMarks(page, ['read', stale, 'read']);
  await expect(output(page)).toContainText('<img src=x>');

  await button(page, 'Earlier: Delete /data/\\xe9').click();
  await expect(sentence(page)).toContainText('got 2 of 3 entries');
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('a sweep, and then a point of it, are brought into view', async ({ page }) => {
    await openRace(page);
    await button(page, 'Try at every call: Delete /data').click();
    await expect(page.getByTestId('dangerous')).toBeInViewport();
    await page.locator('[data-verdict=silent]').first().getByRole('button').click();
    await expect(sentence(page)).toBeInViewport({ ratio: 1 });
  });

  test('the tabs fit on one row', async ({ page }) => {
    await page.setViewportSize({ width: 360, height: 800 });
    await openRace(page, 'view=findings');
    await expect(tab(page, 'Findings').locator('.badge')).toBeVisible();
    const tops = await page
      .getByRole('tab')
      .evaluateAll((tabs) => tabs.map((one) => one.offsetTop));
    expect(tops).toEqual(Array(6).fill(tops[0]));
  });

  test('the step buttons stay in view with each pane', async ({ page }) => {
    await openRace(page);
    for (const name of ['Entries', 'This step']) {
      await page.getByLabel(name, { exact: true }).evaluate((pane) => pane.scrollIntoView());
      await expect(button(page, 'Next step')).toBeInViewport({ ratio: 1 });
    }
  });

  test('Check your code fits the screen, marks the line, and passes axe', async ({ page }) => {
    await openRace(page);
    await button(page, 'Check your code').click();
    await searchEnded(page);
    await expect(page.locator('.faulty').first()).toContainText('fs.');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    expect(await seriousViolations(page)).toEqual([]);
  });

  test('every tab and the menu fit the screen, and pass axe in both themes', async ({ page }) => {
    await openRace(page, `entries=a%0Ab%0Ac%0A${'long'.repeat(60)}&buffer=280`);
    await button(page, 'Interfere').click();
    await button(page, 'Remove an entry').click();
    const check = async () => {
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
      for (const colorScheme of ['light', 'dark']) {
        await page.emulateMedia({ colorScheme });
        expect(await seriousViolations(page)).toEqual([]);
      }
    };
    await expect(page.getByTestId('compare-index-cookies-report')).toContainText('3 of 4');
    await check();
    await tab(page, 'Sweep').click();
    await button(page, 'Sweep').click();
    await expect(page.getByTestId('coverage')).toContainText('Covered all');
    await check();
    await button(page, 'Find races').click();
    await expect(page.getByTestId('exploration')).toContainText('Not safe');
    await check();
    await tab(page, 'Calls').click();
    await button(page, 'Interfere').click();
    await check();
  });
});

test('picking Your code while a run is on show opens the editor', async ({ page }) => {
  await openRace(page);
  await expect(entries(page)).toHaveCount(7);
  await page.getByRole('combobox', { name: 'Program' }).selectOption({ label: 'Your code' });
  await expect(page.getByText('Nothing is running.')).toBeVisible();
  await button(page, 'Run').click();
  await expect(page.getByRole('group', { name: 'Output so far' })).toContainText('a.txt');
});
