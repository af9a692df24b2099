import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { outsideData } from '../scripts/testing/outside-data.ts';
import { expect, test } from './support/test.ts';
import {
  button,
  expectBytes,
  expectTotals,
  openFile,
  savedBytes,
  textBox,
} from './support/text.ts';

test('typing, pasting and undoing leave every other byte alone', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto('text/#hex=EFBBBF0D0A00FF0D');
  await expect(page.getByTestId('encoding-reason')).toContainText('byte order mark');
  await textBox(page).click();
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.type('a');
  await expectBytes(page, 'EF BB BF 0D 0A 00 FF 0D 61');

  await page.evaluate(() => navigator.clipboard.writeText('\r\nb\r'));
  await page.keyboard.press('ControlOrMeta+v');
  await page.keyboard.type('c');
  await expectBytes(page, 'EF BB BF 0D 0A 00 FF 0D 61 0D 0A 62 0D 63');

  await page.keyboard.press('ControlOrMeta+Home');
  for (const key of ['ArrowRight', 'ArrowRight', 'Delete']) await page.keyboard.press(key);
  await expectBytes(page, 'EF BB BF 0D 0A 00 0D 61 0D 0A 62 0D 63');
  await page.keyboard.press('ControlOrMeta+z');
  await expect.poll(() => savedBytes(page)).toContain(0xff);

  await textBox(page).fill('e\u0301🇺🇸\r\n');
  await expectTotals(page, 13, 6, 3);
  await textBox(page).fill('');
  await expectTotals(page, 0, 0, 0);
  await page.keyboard.type('x\ny');
  await expectBytes(page, '78 0A 79');
});

test('hex and escapes go in, and a slip changes nothing', async ({ page }) => {
  await page.goto('text/#text=C3 A9');
  await button(page, 'Read this as hex').click();
  await expect(textBox(page)).toHaveValue('é');

  await button(page, 'Hex').click();
  await expect(textBox(page, 'Hex')).toHaveValue('C3 A9');
  await textBox(page, 'Hex').fill('00000000: 6361 6665  cafe');
  await expectBytes(page, '63 61 66 65');
  await textBox(page, 'Hex').fill('0xE2,0x82 z');
  await expect(page.getByText('"z" is not a hex digit')).toBeVisible();
  await expectBytes(page, '63 61 66 65');
  await page.keyboard.press('Backspace');
  await expectTotals(page, 2, 1, 1);
  await expect(textBox(page, 'Hex')).toHaveValue('0xE2,0x82 ');

  await button(page, 'Escapes').click();
  await expect(textBox(page, 'Text with escapes')).toHaveValue('\\xE2\\x82');
  await textBox(page, 'Text with escapes').fill('\\u{E9}%C3%A9U+00E9');
  await expectTotals(page, 6, 3, 3);
});

test('a paste gives the same bytes in each box, and an edit of escapes stays one', async ({
  page,
}) => {
  const dump = '0x4010 <name>:\t0x22\t0x5c\t0x6e\t0x22';
  for (const [notation, label] of [
    ['Hex', 'Hex'],
    ['Escapes', 'Text with escapes'],
  ]) {
    await page.goto(`text/#text=${notation}`);
    await expect(textBox(page)).toHaveValue(notation);
    await button(page, notation).click();
    await textBox(page, label).fill(dump);
    await expectBytes(page, '22 5C 6E 22');
    await expect(textBox(page, label)).toHaveAccessibleDescription('Read as gdb output.');
  }
  await button(page, 'Text').click();
  await button(page, 'Escapes').click();
  await textBox(page, 'Text with escapes').press('End');
  await page.keyboard.type(' ');
  await expectBytes(page, '22 5C 6E 22 20');
});

test('Vietnamese is typed into Windows-1258, and Japanese into Shift_JIS', async ({ page }) => {
  for (const [encoding, typed, bytes] of [
    ['windows-1258', 'ế', '61 EA EC 62'],
    ['sjis', '髙', '61 FB FC 62'],
  ]) {
    await page.goto(`text/#hex=61&encoding=${encoding}`);
    await expectBytes(page, '61');
    await expect(page.getByText('Nothing odd')).toBeVisible();
    await textBox(page).press('End');
    await page.keyboard.insertText(typed);
    await page.keyboard.type('b');
    await expectBytes(page, bytes);
  }
});

test('a dropped file is guessed, reread, edited in its encoding and saved @main', async ({
  page,
}) => {
  await page.goto('text/');
  await expect(textBox(page)).toBeVisible();
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([Uint8Array.of(0x69, 0x74, 0x92, 0x73, 0x0d)], 'old.txt'));
    return transfer;
  });
  await page.dispatchEvent('body', 'drop', { dataTransfer });
  await expect(textBox(page)).toHaveValue('it’s\n');
  await expect(page.getByTestId('encoding-reason')).toContainText(/Windows-1252.*guess.*could be/s);

  await page.getByLabel('Encoding').selectOption('Latin-1');
  await expect(textBox(page)).toHaveValue('it\x92s\n');
  await button(page, 'Detect').click();
  await expect(textBox(page)).toHaveValue('it’s\n');

  await textBox(page).press('ControlOrMeta+End');
  await page.keyboard.insertText('€');
  await page.keyboard.insertText('🔥');
  expect((await savedBytes(page)).toString('hex')).toBe('697492730d80');
  await button(page, 'Convert to UTF-8').click();
  expect((await savedBytes(page)).toString()).toBe('it’s\r€🔥');
});

const folder = outsideData('STDLAB_TEXT_FILES_DIR', 'the saved text files');

test('files that need a guess read correctly in the browser', async ({ page }) => {
  test.skip(!folder);
  await page.goto('text/');
  for (const [name, encoding, start] of [
    ['shift-jis.txt', 'Shift_JIS', /^これは日本語の文章です。/],
    ['utf16le.txt', 'UTF-16LE', /^Café “menu” – 5 €/],
    ['windows-1252.txt', 'Windows-1252', /^Café “menu” – 5 €/],
    ['utf8-one-bad-byte.txt', 'UTF-8', /^Café.*here: \ufffd\n/s],
    ['empty.txt', 'UTF-8', /^$/],
  ]) {
    const content = readFileSync(join(folder, name));
    await openFile(page, content, name);
    await expect(page.getByLabel('Encoding')).toHaveValue(encoding);
    await expect(textBox(page)).toHaveValue(start);
    expect(await savedBytes(page)).toEqual(content);
  }
});

test('a list of numbers says how it was read, and a cut keeps its direction', async ({ page }) => {
  await page.goto('text/#text=a&panel=cut');
  await page.getByText('Hex', { exact: true }).click();
  const hex = page.getByRole('textbox', { name: 'Hex' });
  await hex.fill('[72, 69, 76]');
  await expect(hex).toHaveAccessibleDescription(
    'Read as a list of bytes. The numbers were read as decimal.',
  );
  await hex.fill('[215, 169, 215, 156]');
  await expect(hex).toHaveAccessibleDescription('Read as a list of bytes.');
  await expectBytes(page, 'D7 A9 D7 9C');
  await expect(page.getByText('byte 0', { exact: true })).toBeVisible();

  await page.getByLabel('Keep the first').fill('3');
  await expect(page.getByTestId('slice-byte').locator('bdi').first()).toHaveCSS('direction', 'rtl');
});

test('Enter writes the line end that the text has', async ({ page }) => {
  await page.goto('text/#hex=610D0A62');
  await textBox(page).click();
  for (const key of ['ControlOrMeta+End', 'Enter', 'c', 'ControlOrMeta+Home', 'Enter']) {
    await page.keyboard.press(key);
  }
  await expectBytes(page, '0D 0A 61 0D 0A 62 0D 0A 63');
});

test('a dead key is judged by the letter that it makes', async ({ page, context }) => {
  await page.goto('text/#hex=61FF&encoding=iso-8859-15');
  await textBox(page).click();
  for (const key of ['ControlOrMeta+End', 'ArrowLeft']) await page.keyboard.press(key);
  const session = await context.newCDPSession(page);
  async function compose(text) {
    await session.send('Input.imeSetComposition', {
      text: '´',
      selectionStart: 1,
      selectionEnd: 1,
    });
    await expect(page.getByText('has no U+00B4')).toHaveCount(0);
    await session.send('Input.insertText', { text });
  }
  await compose('é');
  await expectBytes(page, '61 E9 FF');
  await compose('ś');
  await expect(page.getByText('has no U+015B')).toBeVisible();
  await page.keyboard.type('b');
  await expectBytes(page, '61 E9 62 FF');
  await expect(page.getByText('has no U+')).toHaveCount(0);
});

for (const [notation, name, typed, mended] of [
  ['Hex', 'Hex', 'C3 A9 F0 9', 'C3 A9 F0 9F'],
  ['Escapes', 'Text with escapes', 'é\\xF0\\u{110000}', 'é\\xF0\\x9F'],
]) {
  test(`${notation} that cannot be read yet outlasts a reload and another notation`, async ({
    page,
  }) => {
    await page.goto('text/#text=ab');
    await button(page, notation).click();
    const box = textBox(page, name);
    await box.fill(typed);
    await page.reload();
    await expect(box).toHaveValue(typed);
    await button(page, 'Text').click();
    await button(page, notation).click();
    await expect(box).toHaveValue(typed);
    await expect(box).toHaveAccessibleDescription(/The bytes are unchanged/);
    await expectBytes(page, '61 62');

    await box.fill(mended);
    await expectBytes(page, 'C3 A9 F0 9F');
    await page.reload();
    await expectBytes(page, 'C3 A9 F0 9F');
    await expect(box).toHaveAttribute('aria-invalid', 'false');
  });
}

test('in a large text, hex that is finished after a reload replaces the same part', async ({
  page,
}) => {
  await page.goto('text/');
  await openFile(page, 'a'.repeat(4096) + 'b'.repeat(1_100_000));
  await button(page, 'Hex').click();
  const box = textBox(page, 'Hex');
  await box.fill('63 63');
  await box.fill('64 6');
  await page.reload();
  await expect(box).toHaveValue('64 6');
  await box.fill('64 65 66');
  await expect(page.getByTestId('count-bytes')).toHaveText('1,100,003');
  expect(`${(await savedBytes(page)).subarray(0, 5)}`).toBe('defbb');
});

test('a long paste is offered as bytes too', async ({ page }) => {
  await page.goto('text/');
  await textBox(page).fill(`b'${'caf\\xe9 '.repeat(1000)}'`);
  await page.getByTestId('paste-offer').getByRole('button').click();
  await expect(page.getByTestId('count-bytes')).toHaveText('5,000');
});
