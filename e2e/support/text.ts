import { readFile } from 'node:fs/promises';
import { expect } from './test.ts';

export const ribbon = (scope) => scope.getByTestId('ribbon');
export const lane = (scope, id) => ribbon(scope).locator(`[data-lane="${id}"]`);
export const textBox = (scope, name = 'Text') => scope.getByRole('textbox', { name, exact: true });
export const button = (scope, name) => scope.getByRole('button', { name, exact: true });

export async function expectTotals(scope, bytes, codePoints, graphemes) {
  const totals = [bytes, codePoints, graphemes].map((count) => count.toLocaleString('en'));
  await expect(scope.getByTestId(/^count-/)).toHaveText(totals);
}

export async function expectBytes(scope, hex) {
  await expect(lane(scope, 'byte')).toHaveText(hex.split(' '));
}

export async function openFile(page, content, name = 'sample.txt') {
  const file = { name, mimeType: 'text/plain', buffer: Buffer.from(content) };
  await page.locator('input[type=file]').first().setInputFiles(file);
  await expect(page.getByText(name)).toBeVisible();
}

export async function savedBytes(page) {
  const download = page.waitForEvent('download');
  await button(page, 'Save file').click();
  return readFile(await (await download).path());
}
