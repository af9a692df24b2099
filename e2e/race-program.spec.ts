import { readFileSync } from 'node:fs';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { loadConfigGuest } from '../src/wasi/index.ts';
import { command, imports } from '../src/wasi/testing/assemble.ts';
import { dropFile } from './support/drop.ts';
import { button, entries, layer, openRace } from './support/race.ts';
import { sentence, sharedLink, tab } from './support/race.ts';
import { enter, terminal } from './support/terminal.ts';
import { expect, test } from './support/test.ts';

const coverage = (page) => page.getByTestId('coverage');
const strip = (page) => page.getByRole('slider', { name: 'Points' });
const waiting = (page) => page.getByText('Nothing is running');

test('a dropped program is run, swept, replayed at a point, and waits in a link', async ({
  page,
}) => {
  await openRace(page, 'scenario=half-config');
  await expect(sentence(page)).toBeVisible();
  await dropFile(page, 'notes.wasm', strToU8('(module)'));
  await expect(page.getByRole('alert')).toContainText('It is WebAssembly text');
  await expect(page.getByRole('dialog')).toContainText('GOOS=wasip1');
  await expect(sentence(page)).toContainText('3 of 6');

  await dropFile(page, 'mine.wasm', loadConfigGuest.bytes());
  await expect(waiting(page)).toBeVisible();
  await page.getByLabel('Arguments').fill('"data');
  await button(page, 'Run').click();
  await expect(page.getByTestId('problem')).toContainText('quote');
  await page.getByLabel('Arguments').fill('--buffer=128 "da"ta');
  await button(page, 'Run').click();
  await expect(sentence(page)).toHaveText(
    'Undisturbed, the program got all 6 entries and finished.',
  );

  await tab(page, 'Sweep').click();
  await button(page, 'Sweep').click();
  await expect(coverage(page)).toHaveText('Covered all 30 points: 8 outcomes.');
  await expect(page.getByTestId('dangerous')).toContainText('Dangerous at 24 points');
  const outcome = page
    .getByRole('list', { name: 'Outcomes' })
    .getByRole('listitem')
    .filter({ hasText: 'loaded 2 files' });
  await expect(outcome).toContainText('exit 0, but a wrong result');
  await outcome.getByRole('button').click();
  await expect(sentence(page)).toContainText('got 2 of 6 entries and finished without an error');
  await button(page, 'Last step').click();
  await expect(page.getByTestId('output')).toHaveText('app = on cache = on loaded 2 files');

  for (const key of ['Home', 'ArrowRight', 'Enter']) await strip(page).press(key);
  await expect(sentence(page)).toContainText('missed all 6 entries');
  await button(page, 'Next step').click();
  await expect(layer(page, 'WASI')).toHaveText('fd_readdir = ENOENT');

  const link = await sharedLink(page);
  await page.goto('about:blank');
  await page.goto(link);
  await expect(waiting(page)).toBeVisible();
  await expect(button(page, 'Sweep')).toBeDisabled();
  expect(page.frames()).toHaveLength(1);
  await button(page, 'Run').click();
  await expect(layer(page, 'WASI')).toHaveText('fd_readdir = ENOENT');
});

test('a dropped program’s race is found, read and stepped through @main', async ({ page }) => {
  const fields = `${imports('path_filestat_get', 'i32 i32 i32 i32 i32')}
    ${imports('path_create_directory', 'i32 i32 i32')} ${imports('proc_exit', 'i32', '')}
    (data (i32.const 0) "out")
    (func $is_missing (result i32)
      (call $path_filestat_get (i32.const 3) (i32.const 0) (i32.const 0) (i32.const 3) (i32.const 64)))
    (func $make_output
      (if (call $path_create_directory (i32.const 3) (i32.const 0) (i32.const 3))
        (then (call $proc_exit (i32.const 1)))))`;
  await openRace(page);
  await expect(sentence(page)).toBeVisible();
  await dropFile(
    page,
    'setup.wasm',
    command('(if (call $is_missing) (then (call $make_output)))', fields),
  );
  await expect(waiting(page)).toBeVisible();
  await button(page, 'Find races').click();

  const finding = page.getByTestId('finding');
  await expect(finding).toContainText(/spurious\s+It checks that a name is free, then takes it/);
  await expect(finding.getByRole('listitem')).toHaveText([
    /fstatat.*ENOENT.*at is_missing/,
    /Meanwhile mkdirat.*= 0\s*at make_output/,
    /mkdirat.*EEXIST.*at make_output/,
  ]);
  await expect(finding).toContainText('Usual cure: Create it in one call');
  await expect(finding).toBeInViewport({ ratio: 1 });

  await button(page, 'Step through it').click();
  await expect(page.getByTestId('verdict')).toHaveText('spurious');
  await expect(sentence(page)).toBeInViewport();
  await expect(page.getByRole('group', { name: 'Lanes' })).toContainText(
    /fstatat\s+ENOENT.*fstatat\s+ENOENT\s+mkdirat\s+out.*mkdirat\s+EEXIST/s,
  );

  await button(page, 'Take back: Run two copies at once').click();
  await page.getByRole('option', { name: 'path_filestat_get' }).click();
  await button(page, 'Interfere').click();
  await page.getByLabel('Name to add').fill('/out/');
  await page.keyboard.press('Enter');
  await expect(page.getByTestId('verdict')).toHaveText('spurious');
  await button(page, 'Next step').click();
  await expect(layer(page, 'WASI')).toHaveText('path_create_directory = EEXIST');
  await expect(page.getByTestId('stack')).toHaveText('make_output');

  await button(page, 'Take back: Add the directory /out/').click();
  await expect(page.getByTestId('verdict')).toHaveText('undisturbed');
  await page.getByRole('option', { name: 'path_filestat_get' }).click();
  await button(page, 'Interfere').click();
  await button(page, 'Run a second copy').click();
  await expect(page.getByTestId('verdict')).toHaveText('spurious');
});

test('a program that never ends can be stopped, or is cut off', async ({ page }) => {
  await openRace(page, 'view=calls');
  await expect(sentence(page)).toBeVisible();
  await dropFile(page, 'spin.wasm', command('(loop (br 0))'));
  await button(page, 'Run').waitFor();
  // In one go, so that Stop comes before the run's own limit on any machine.
  await button(page, 'Run').evaluate(async (run) => {
    run.click();
    await new Promise(requestAnimationFrame);
    run.nextElementSibling.click();
  });
  await expect(waiting(page)).toBeVisible();
  await button(page, 'Run').click();
  await expect(sentence(page)).toContainText('the program was cut off at the limit');
});

test('a long sweep can be stopped, and thousands of steps stay few elements', async ({ page }) => {
  const names = Array.from({ length: 2000 }, (_, index) => `${index}.conf`);
  await openRace(page, `view=calls&entries=${names.join('%0A')}`);
  await page.getByRole('combobox', { name: 'Program' }).selectOption('portable:load-config');
  await expect(page.getByTestId('step')).toContainText('/ 10,');
  await button(page, 'Last step').click();
  await expect(entries(page).last()).toContainText('1999.conf');

  await tab(page, 'Sweep').click();
  await button(page, 'Sweep').click();
  await expect(page.getByTestId('dangerous')).toBeVisible();
  await button(page, 'Stop the sweep').click();
  await expect(coverage(page)).toHaveText(
    /only the first [\d,]+ of 8,\d+ points, as it was stopped/,
  );
  expect(await page.locator('main *').count()).toBeLessThan(2000);
  await strip(page).locator('.danger').first().click();
  await expect(sentence(page)).toContainText('missed all 2,000 entries');
});

test('Stop shows only while there is something to stop, and keeps what a search has', async ({
  page,
}) => {
  const code = `const fs = require('fs');
for (let turn = 0; turn < 3000; turn++) console.log(fs.readdirSync('data').length);`;
  await openRace(page, `view=calls&code=${encodeURIComponent(code)}`);
  await expect(waiting(page)).toBeVisible();
  await expect(button(page, 'Stop')).toHaveCount(0);
  await button(page, 'Run').click();
  await expect(sentence(page)).toContainText('Undisturbed');
  await expect(button(page, 'Stop')).toHaveCount(0);

  await tab(page, 'Sweep').click();
  await button(page, 'Sweep').click();
  await expect(coverage(page)).toHaveText(/points…/);
  await button(page, 'Stop').click();
  await expect(coverage(page)).toContainText('as it was stopped');

  for (const stop of ['Stop', 'Stop looking']) {
    await button(page, 'Find races').evaluate(async (find, name) => {
      find.click();
      await new Promise(requestAnimationFrame);
      [...document.querySelectorAll('button')].find((one) => one.innerText.trim() === name).click();
    }, stop);
    await expect(page.getByTestId('unproved')).toContainText('It was stopped before its end.');
    await expect(button(page, 'Stop')).toHaveCount(0);
  }
  await expect(sentence(page)).toContainText('Undisturbed');
});

test('a dropped file that is no program goes where the program will look for it', async ({
  page,
}) => {
  await openRace(page, 'entries=a');
  await expect(sentence(page)).toBeVisible();
  await dropFile(page, 'config.json', strToU8('{}'));
  await expect(sentence(page)).toContainText('got all 2 entries');
  await expect(page.getByRole('dialog')).toHaveCount(0);

  const code = "console.log(JSON.parse(require('fs').readFileSync('config.json', 'utf8')).port)";
  await openRace(page, `view=calls&code=${encodeURIComponent(code)}`);
  await expect(waiting(page)).toBeVisible();
  await dropFile(page, 'config.json', strToU8('{"port":8123}'));
  await expect(page.getByText('Added /config.json')).toBeVisible();
  await button(page, 'Run').click();
  await expect(page.getByTestId('output')).toHaveText('8123');

  // A program is known by its first bytes, whatever its name.
  await dropFile(page, 'tool', loadConfigGuest.bytes());
  await expect(page.getByRole('combobox', { name: 'Program' })).toHaveValue('program');
});

test('the bug can be typed into the terminal, on the files that runs start from', async ({
  page,
}) => {
  await openRace(page, 'entries=a%0Ab&view=files');
  const type = async (line, answer) => {
    await enter(page, line);
    await expect(terminal(page)).toContainText(answer);
  };
  await type('touch data/c; opendir data', 'is data');
  await expect(sentence(page)).toContainText('got all 3 entries');
  await tab(page, 'Compare').click();
  await tab(page, 'Files and terminal').click();
  await type('getdents -s 72', '= 72');
  await type('rm -r data; getdents', 'ENOENT');
  await expect(sentence(page)).toContainText('listed no directory and reported FileNotFound');
  await page.getByRole('combobox', { name: 'Platform' }).selectOption('freebsd-12');
  await expect(terminal(page)).toContainText('This shell is on freebsd-12');
  await type('mkdir gone; opendir gone; rmdir gone; getdents', '= 0');
  await expect(terminal(page)).not.toContainText('ENOENT');
  await button(page, 'Undo all changes to the files').click();
  await expect(sentence(page)).toContainText('got all 2 entries');
});

test('a dropped zip becomes the program’s directory, and goes out again', async ({ page }) => {
  await openRace(page, 'entries=a');
  await expect(sentence(page)).toBeVisible();
  const files = { 'site/index.html': strToU8('hi'), 'site/css/main.css': strToU8('') };
  await dropFile(page, 'site.zip', zipSync(files));
  await expect(page.getByRole('combobox', { name: 'Directory' })).toHaveValue('/site');
  await expect(sentence(page)).toContainText('got all 2 entries');
  await page.getByRole('combobox', { name: 'Program' }).selectOption('guest:remove');
  await expect(sentence(page)).toContainText('got all 3 entries');

  const download = page.waitForEvent('download');
  await button(page, 'Download as a zip').click();
  expect(unzipSync(readFileSync(await (await download).path()))).toMatchObject(files);
});

test('actions and arguments follow the directory, and a program outlives a scenario', async ({
  page,
}) => {
  await openRace(page);
  await button(page, 'Try at every call: Delete /data').click();
  await dropFile(page, 'q.zip', zipSync({ 'proj/a.conf': strToU8('a = on') }));
  await expect(sentence(page)).toContainText('After /proj was deleted');
  await tab(page, 'Sweep').click();
  await expect(button(page, 'Action to sweep: Delete /proj')).toBeVisible();
  await button(page, 'Sweep').click();
  await expect(page.getByTestId('dangerous')).toBeVisible();

  await dropFile(page, 'mine.wasm', loadConfigGuest.bytes());
  await expect(page.getByLabel('Arguments')).toHaveValue('proj');
  await dropFile(page, 'flat.zip', zipSync({ README: strToU8(''), 'src/c': strToU8('') }));
  await expect(page.getByLabel('Arguments')).toHaveValue('flat');

  await page.getByRole('combobox', { name: 'Scenario' }).selectOption('half-config');
  await page.getByRole('combobox', { name: 'Program' }).selectOption({ label: 'mine.wasm' });
  await expect(page.getByLabel('Arguments')).toHaveValue('data');
  await expect(waiting(page)).toBeVisible();
});

test('code that gives way to another program is still there after a reload', async ({ page }) => {
  const code = 'console.log("my only copy")';
  await openRace(page, `view=calls&code=${encodeURIComponent(code)}`);
  const program = page.getByRole('combobox', { name: 'Program' });
  await program.selectOption('portable:list');
  await expect(page.getByText('Another program took the place of your code.')).toBeVisible();
  // Until the draft is stored, leaving would ask first.
  const draft = page.getByRole('button', { name: /^Your code, on linux/ });
  await button(page, 'Saved').click();
  await expect(draft).toBeVisible();
  await page.reload();
  await expect(program).toHaveValue('portable:list');
  await button(page, 'Saved').click();
  await draft.click();
  await button(page, 'Run').click();
  await expect(page.getByTestId('output')).toHaveText('my only copy');
});

test('files that Entries replaces can be had back', async ({ page }) => {
  await openRace(page, 'entries=a');
  await expect(sentence(page)).toBeVisible();
  await dropFile(page, 'notes.txt', strToU8('mine'));
  await expect(sentence(page)).toContainText('got all 2 entries');
  await button(page, 'Entries').click();
  await button(page, '20 files').click();
  await button(page, 'Apply').click();
  await expect(sentence(page)).toContainText('got all 20 entries');
  await button(page, 'Undo').click();
  await expect(sentence(page)).toContainText('got all 2 entries');
});

test('a sweep gives no count of the files that differ, as it knows only the first', async ({
  page,
}) => {
  const code = `const fs = require('fs');
if (fs.existsSync('data')) for (let n = 0; n < 30; n++) fs.mkdirSync('out' + n);`;
  await openRace(page, `view=sweep&code=${encodeURIComponent(code)}`);
  await button(page, 'Run').click();
  await button(page, 'Sweep').click();
  await expect(coverage(page)).toContainText('Covered all');
  await expect(page.getByRole('list', { name: 'Outcomes' })).toContainText('and more');
});
