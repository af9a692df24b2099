import { seriousViolations } from './support/axe.ts';
import { expect, test } from './support/test.ts';
import { button, expectBytes, expectTotals, lane, ribbon, textBox } from './support/text.ts';

const tab = (page, name) => page.getByRole('tab', { name });
const panel = (page) => page.getByRole('tabpanel');

test('the lanes light together, and the detail explains and edits the selection @main', async ({
  page,
}) => {
  await page.goto('text/#hex=65CC81F09F87BAF09F87B8E282');
  await expectTotals(page, 13, 5, 3);
  await expect(lane(page, 'codePoint')).toHaveText([
    'U+0065',
    'U+0301',
    'U+1F1FA',
    'U+1F1F8',
    'cut short',
  ]);
  await lane(page, 'codePoint').nth(2).hover();
  await expect(ribbon(page).locator('.hovered')).toHaveText([
    /🇺🇸/,
    'U+1F1FA',
    'F0',
    '9F',
    '87',
    'BA',
    'D83C',
    'DDFA',
  ]);

  await ribbon(page).focus();
  for (const key of ['ArrowRight', 'ArrowDown', 'ArrowRight']) await page.keyboard.press(key);
  await expect(ribbon(page).locator('.lit')).toHaveText([/e/, 'U+0301', 'CC', '81', '0301']);
  const detail = page.getByTestId('detail');
  await expect(detail).toContainText(
    /join.*GB9\).*COMBINING ACUTE ACCENT.*Nonspacing Mark.*Inherited/s,
  );
  await expect(detail.getByTitle('Marker bits')).toHaveText(['110', '10']);
  await expect(detail.getByRole('row').last().getByRole('cell')).toHaveText(['3', '2', '2', '1']);

  await lane(page, 'byte').last().click();
  await textBox(page, 'Edit bytes').fill('82 AC');
  await page.keyboard.press('Enter');
  await expect(detail).toContainText('EURO SIGN');
  await expectTotals(page, 14, 5, 3);
});

test('findings jump and repair, and a bidi control stays out of the page', async ({ page }) => {
  await page.goto(`text/#text=${encodeURIComponent('Ã© \u202e<b>')}`);
  await panel(page).getByRole('button', { name: 'right-to-left override' }).click();
  await expect(ribbon(page).locator('.picked')).toHaveText('U+202E');
  await expect(page.getByTestId('detail')).toContainText('RIGHT-TO-LEFT OVERRIDE');
  await button(page, 'Repair: Likely mojibake').click();
  await expectBytes(page, 'C3 A9 20 E2 80 AE 3C 62 3E');
  for (const name of ['Cut', 'Forms', 'Copy']) {
    await tab(page, name).click();
    await expect(panel(page)).toContainText('é');
    expect(await page.locator('body').textContent()).not.toContain('\u202e');
  }
});

test('lengths, the cut, comparison and literals, restored by a link', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto(`text/#text=${encodeURIComponent('a🟡e\u0301')}&panel=lengths`);
  await expect(panel(page).locator('td.number')).toHaveText([
    '8',
    '8',
    '8',
    '5',
    '5',
    '4',
    '3',
    '4',
  ]);

  await tab(page, 'Copy').click();
  await button(page, 'Copy as Rust').click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('"a🟡e\\u{301}"');

  await tab(page, 'Compare').click();
  await textBox(page, 'Other text').fill('a🟡é');
  await expect(page.getByTestId('verdict')).toContainText('canonically equal');

  await tab(page, 'Cut').click();
  await page.getByRole('slider', { name: 'Cut' }).fill('2');
  await expect(page.getByTestId('slice-utf16')).toContainText(/splits a code point\s*aD83D/);
  await lane(page, 'byte').first().hover();
  await page.mouse.down();
  await lane(page, 'byte').nth(2).hover();
  await page.mouse.up();
  await expect(page.getByTestId('slice-codePoint')).toContainText(
    /3 code points\s*splits a grapheme/,
  );

  await button(page, 'Share').click();
  const link = page.getByRole('dialog').getByRole('textbox').first();
  await expect(link).toHaveValue(/#state=/);
  const second = await context.newPage();
  await second.goto(await link.inputValue());
  await expect(second.getByRole('slider', { name: 'Cut' })).toHaveValue('3');
  await expect(ribbon(second).locator('.picked')).toHaveText(['61', 'F0', '9F']);
  await tab(second, 'Compare').click();
  await expect(textBox(second, 'Other text')).toHaveValue('a🟡é');
});

for (const [path, width, colorScheme] of [
  ['text/#compare=Cafe&', 1440, 'dark'],
  ['text/#', 390, 'light'],
  ['embed/text/#panel=findings&', 340, 'light'],
]) {
  test(`every panel is accessible and fits at ${width} pixels`, async ({ page }) => {
    await page.setViewportSize({ width, height: 900 });
    await page.emulateMedia({ colorScheme });
    await page.goto(`${path}text=${encodeURIComponent('Cafe\u0301 👩🏽‍💻\u200b')}%FF`);
    await lane(page, 'grapheme').nth(3).click();
    await expect(page.getByTestId('detail')).toContainText('COMBINING ACUTE ACCENT');
    for (const name of ['Findings', 'Lengths', 'Cut', 'Forms', 'Compare', 'Copy']) {
      await tab(page, name).click();
      await expect(panel(page)).not.toContainText('Loading');
      expect(await seriousViolations(page)).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    }
  });
}
