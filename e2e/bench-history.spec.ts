import { readFile } from 'node:fs/promises';
import { chart, row, runBench, simulated, tab } from './support/bench.ts';
import { editorText } from './support/play.ts';
import { expect, test } from './support/test.ts';

const parseTaking = (microseconds) => simulated(`suite.add('parse', () => work(${microseconds}));`);

test('runs are saved, checked against a pinned one, and drawn as a trend', async ({ page }) => {
  await runBench(page, parseTaking(100));
  await page.getByRole('button', { name: 'Pin as baseline' }).click();
  await expect(page.getByRole('button', { name: 'Pin as baseline', pressed: true })).toBeVisible();

  await runBench(page, parseTaking(300));
  await expect(page.getByText('1 regression:')).toBeVisible();
  await expect(row(page, 'parse')).toContainText('3.0× slower');

  await expect(tab(page, 'History')).toHaveText('History 2');
  await tab(page, 'History').click();
  await expect(chart(page, '“parse” has become 3.0× slower')).toBeVisible();
  await expect(page.getByRole('cell')).toHaveText(['100 µs', '300 µs']);

  await page
    .getByRole('button', { name: /^Delete/ })
    .first()
    .click();
  await expect(tab(page, 'History')).toHaveText('History 1');
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(tab(page, 'History')).toHaveText('History 2');

  await page.getByRole('button', { name: /^parse Baseline/ }).click();
  await expect(row(page, 'parse')).toContainText('100 µs');
  await page.getByRole('button', { name: 'Open that code' }).click();
  await expect(editorText(page)).toContainText('work(100)');
});

test('a run exports in four formats, even with storage blocked', async ({ page }) => {
  await page.addInitScript(() => {
    indexedDB.open = () => {
      throw new DOMException('Denied', 'SecurityError');
    };
  });
  await runBench(
    page,
    simulated(`suite.add('=1+1', () => work(100)).add('a|b', () => work(200));`),
  );
  await expect(page.getByText('storage is blocked')).toBeVisible();
  await expect(chart(page, 'Time per call')).toBeVisible();
  const exported = async (name) => {
    const download = page.waitForEvent('download');
    await page.getByRole('button', { name }).press('Enter');
    return readFile(await (await download).path());
  };

  expect(JSON.parse(await exported('JSON')).cases.map(({ name }) => name)).toEqual(['=1+1', 'a|b']);
  expect(String(await exported('CSV'))).toContain(`\r\n"'=1+1",`);
  expect(String(await exported('Markdown'))).toContain('| a\\|b | 200 µs |');
  const png = await exported('PNG');
  expect(png.toString('latin1', 1, 4)).toBe('PNG');
  expect(png.readUInt32BE(16)).toBeGreaterThan(600);
});
