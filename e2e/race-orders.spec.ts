import { FileSystem } from '../src/fs/index.ts';
import { orderFiles, orderPairs } from '../src/race/testing/orders.ts';
import { encodeSharedState } from '../src/site/shared/links/shared-state.ts';
import { typeSnippet } from './support/play.ts';
import { button, openRace, searchEnded, sentence, sharedLink } from './support/race.ts';
import { expect, test } from './support/test.ts';

const verdict = (page) => page.getByTestId('verdict');
const finding = (page, text) => page.getByTestId('finding').filter({ hasText: text });
const lanes = (page) => page.getByRole('group', { name: 'Lanes' });
const callsIn = (page, lane) => lanes(page).locator(`[data-lane="${lane}"]`);

const increments = (last) => `import { readFile, writeFile } from 'node:fs/promises';
async function increment() {
const count = Number(await readFile('data/count', 'utf8'));
await writeFile('data/count', String(count + 1));
}
${last}`;

async function findRaces(page) {
  await button(page, 'Find races').click();
  await searchEnded(page);
}

test('two pasted increments race, and their lanes can be stepped through and moved @main', async ({
  page,
}) => {
  await openRace(page, 'scenario=lost-update');
  await expect(sentence(page)).toBeVisible();
  await typeSnippet(page, increments('await Promise.all([increment(), increment()]);'));
  await findRaces(page);
  await expect(page.getByTestId('threat-itself')).toContainText('found');
  await finding(page, 'When its own calls overlapped')
    .getByRole('button', { name: 'Step through it' })
    .click();
  await expect(verdict(page)).toHaveText('damage');
  await expect(lanes(page).getByRole('heading')).toHaveText(['Chain 1', 'Chain 2']);
  await expect(callsIn(page, 2)).toContainText([
    /openat.*line 3/s,
    /read/,
    /openat.*line 4/s,
    /write/,
  ]);

  await button(page, 'First step').click();
  for (let step = 0; step < 3; step++) await button(page, 'Next step').click();
  await expect(lanes(page).locator('[aria-current]')).toContainText(/read.*line 3/s);

  // Once the first chain has written before the switch, nothing is lost.
  for (let moves = 0; moves < 3; moves++) {
    const later = page.getByRole('button', { name: /^Later: the switch/ }).first();
    const name = await later.getAttribute('aria-label');
    await later.click();
    await expect(later).not.toHaveAttribute('aria-label', name);
  }
  await expect(verdict(page)).toHaveText('harmless');

  // The finding's order does not stay behind in mended code.
  await typeSnippet(page, increments('await increment();\nawait increment();'));
  await button(page, 'Run').click();
  await expect(verdict(page)).toHaveText('undisturbed');
  await expect(page.getByRole('list', { name: 'Actions' })).toHaveCount(0);
});

test('JSON that is required is read from the swept files, so its lost update is found', async ({
  page,
}) => {
  const code = `const fs = require('fs');
    let count = 0;
    try { count = require('./data/count.json'); } catch (error) { if (error.code !== 'MODULE_NOT_FOUND') throw error; }
    fs.writeFileSync('data/' + process.pid, String(count + 1));
    fs.renameSync('data/' + process.pid, 'data/count.json');`;
  await openRace(page, `code=${encodeURIComponent(code)}`);
  await findRaces(page);
  await expect(page.getByTestId('threat-copy')).toContainText('found');
});

test('a finding’s action and platform go when the code is edited', async ({ page }) => {
  const code = "require('fs').writeFileSync('data/a.txt', 'new')";
  const first = `${code}; console.log(require('fs').opendirSync('data').readSync().name)`;
  await openRace(page, `code=${encodeURIComponent(first)}`);
  await findRaces(page);
  await finding(page, 'order of a listing')
    .getByRole('button', { name: 'Step through it' })
    .click();
  await expect(page.getByLabel('Platform')).toHaveValue('linux-ext4');
  await finding(page, 'half changed')
    .first()
    .getByRole('button', { name: 'Step through it' })
    .click();
  await expect(verdict(page)).toHaveText('damage');
  await typeSnippet(page, code);
  await button(page, 'Run').click();
  await expect(verdict(page)).toHaveText('undisturbed');
  await expect(page.getByLabel('Platform')).toHaveValue('linux');
});

for (const [id, label, words] of [
  ['two-tasks', 'damage', 'With its calls in this order'],
  ['shared-temporary', 'spurious', 'ENOENT'],
  ['deadlock', 'hang', 'This is a deadlock'],
]) {
  test(`the scenario ${id} shows two lanes, and keeps them in a link`, async ({ page }) => {
    await openRace(page, `scenario=${id}`);
    await expect(sentence(page)).toContainText(words);
    const link = await sharedLink(page);
    await page.goto('about:blank');
    await page.goto(link);
    await expect(verdict(page)).toHaveText(label);
    await expect(lanes(page).getByRole('heading')).toHaveCount(2);
  });
}

test('a crash on a removed directory is not like failing to open it', async ({ page }) => {
  await openRace(page, 'scenario=deleted-before-read');
  await expect(verdict(page)).toHaveText('reported');
});

test('Wasmer’s file system keeps the deletion, and choosing back restores the run', async ({
  page,
}) => {
  await openRace(page);
  await expect(sentence(page)).toContainText('/data was deleted');
  const [before, step] = await Promise.all(
    [sentence(page), page.getByTestId('step')].map((one) => one.textContent()),
  );
  await page.getByLabel('Platform').selectOption('wasmer');
  await expect(page.getByRole('option', { name: /fd_readdir/ }).first()).toBeVisible();
  await expect(sentence(page)).toContainText('After /data was deleted');
  await page.getByLabel('Platform').selectOption('linux');
  await expect(sentence(page)).toHaveText(before);
  await expect(page.getByTestId('step')).toHaveText(step);
});

function stateWith(code) {
  const fs = new FileSystem();
  for (const [path, contents] of Object.entries(orderFiles)) fs.root.writeFile(path, contents);
  const reader = { kind: 'code', code, args: '' };
  const subject = {
    tree: { snapshot: fs.save() },
    directory: '/',
    reader,
    platform: 'linux',
    policy: 'quiet',
    buffer: 1024,
  };
  return encodeSharedState({
    scenario: null,
    subject,
    actions: [],
    step: 0,
    view: null,
    swept: null,
  });
}

for (const { name, threat, racy, twin } of orderPairs) {
  test(`the lab finds ${name}, and leaves its twin alone`, async ({ page }) => {
    for (const [source, status] of [
      [racy, /found/],
      [twin, /survived|no bearing/],
    ]) {
      await openRace(page, `state=${await stateWith(source)}`);
      await findRaces(page);
      await expect(page.getByTestId(`threat-${threat}`)).toContainText(status);
    }
  });
}

test('code that saves through os.tmpdir() has a /tmp, on another device', async ({ page }) => {
  const code = `const fs = require('fs');
const draft = require('os').tmpdir() + '/' + process.pid;
fs.writeFileSync(draft, 'new', { flush: true });
fs.renameSync(draft, 'data/a');`;
  await openRace(page, `entries=a&code=${encodeURIComponent(code)}`);
  await findRaces(page);
  await expect(page.getByTestId('finding')).toContainText('It renames out of /tmp');
  await expect(page.getByTestId('threat-power')).toContainText('survived');
});
