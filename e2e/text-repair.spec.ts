import { readFile } from 'node:fs/promises';
import { TextDecoder as StandardDecoder } from '@exodus/bytes/encoding.js';
import { seriousViolations } from './support/axe.ts';
import { expect, test } from './support/test.ts';
import { button, expectBytes, openFile, savedBytes, textBox } from './support/text.ts';

const open = (page, text, more = '') => page.goto(`text/#text=${encodeURIComponent(text)}${more}`);
const finding = (page, name) => page.getByRole('article', { name, exact: true });

test('mojibake is named, drawn and shown mended before it is repaired @main', async ({ page }) => {
  await open(page, 'Гібрид\nРџСЂРёРІРµС‚, СЏ РІ РњРѕСЃРєРІРµ');
  const mojibake = finding(page, 'Likely mojibake');
  await expect(mojibake).toContainText('Written as UTF-8 and read as Windows-1251.');
  await expect(mojibake.getByTestId('history').locator('b')).toHaveText(['UTF-8', 'Windows-1251']);
  await expect(mojibake.locator('ins')).toHaveText('Привет, я в Москве');
  await expect(mojibake).toContainText('2:1');
  expect(await seriousViolations(page)).toEqual([]);
  await button(page, 'Repair: Likely mojibake').click();
  await expect(textBox(page)).toHaveValue('Гібрид\nПривет, я в Москве');
  await expect(page.getByText('Nothing odd')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+z');
  await expect(textBox(page)).toHaveValue(/^Гібрид\nРџСЂ/);
  await page.keyboard.press('ControlOrMeta+Shift+z');
  await expect(textBox(page)).toHaveValue(/Привет/);
});

test('a toss-up offers its readings, and a risky fix its warning', async ({ page }) => {
  await open(page, 'BĂĄ tamĂĄ \ufa10');
  await expect(finding(page, 'Ideographs that NFC replaces')).toContainText('glyph will change');
  await expect(page.getByRole('button', { name: /^Use this reading/ })).toHaveCount(2);
  await page
    .getByRole('article')
    .filter({ hasText: 'Bá tamá' })
    .getByRole('button')
    .first()
    .click();
  await expect(textBox(page)).toHaveValue('Bá tamá \ufa10');
});

test.describe(() => {
  test.use({ serviceWorkers: 'block' });

  test('"Nothing odd" is not said if the search for mojibake could not load', async ({ page }) => {
    await page.route(/assets\/deep-/, (route) => route.abort());
    await open(page, 'un cafÃ©');
    await expect(page.getByText('search for mojibake could not be loaded')).toBeVisible();
    await expect(page.getByText('Nothing odd')).toHaveCount(0);
  });
});

test('a paste is offered at once, and a broken one says why it cannot be read', async ({
  page,
}) => {
  await open(page, '');
  await textBox(page).fill('00000000: 6162 6364  abcd\n00000008: 6162  ab');
  await expect(page.getByText('Part of this dump is missing')).toBeVisible();
  await textBox(page).fill('0000000 357 273 277   o   k  \\r  \\n\n0000007');
  await button(page, 'Read this as od or hexdump output').click();
  await expectBytes(page, 'EF BB BF 6F 6B 0D 0A');

  await textBox(page).fill('=?ISO-8859-2?Q?id=F5?=');
  await button(page, 'Read this as encoded words').click();
  await expect(textBox(page)).toHaveValue('idő');

  await button(page, 'Escapes').click();
  await textBox(page, 'Text with escapes').fill(String.raw`b'\xff\xfeo\x00'`);
  await expectBytes(page, 'FF FE 6F 00');
});

test('stray bytes are mended, and Save as converts and names what will not fit', async ({
  page,
}) => {
  await page.goto('text/');
  await openFile(
    page,
    Buffer.concat([Buffer.from('naïve déjà 5 €\n'), Buffer.from('caf\xe9\n', 'latin1')]),
  );
  await button(page, 'Convert: Bad bytes that fit Windows-1252').click();
  expect(`${await savedBytes(page)}`).toBe('naïve déjà 5 €\ncafé\n');

  await button(page, 'Save as…').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Encoding').selectOption('CP437');
  await expect(dialog.getByTestId('misfits')).toContainText(/U\+20AC\s+EURO SIGN\s+on line 1/);
  expect(await seriousViolations(page)).toEqual([]);
  await dialog.getByLabel('Encoding').selectOption('UTF-16LE');
  await dialog.getByLabel('Line ends').selectOption('CR LF');
  await dialog.getByLabel('byte order mark').check();
  const download = page.waitForEvent('download');
  await button(dialog, 'Save').click();
  expect(await readFile(await (await download).path(), 'utf16le')).toBe(
    '\ufeffnaïve déjà 5 €\r\ncafé\r\n',
  );
});

test('a character is found by name, and the names are copied', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await open(page, 'a', '&panel=copy');
  await button(page, 'Find a character').click();
  await page.getByRole('searchbox', { name: 'Name or code point' }).fill('snowman');
  await expect(button(page, 'Insert SNOWMAN')).toBeVisible();
  expect(await seriousViolations(page)).toEqual([]);
  await button(page, 'Insert SNOWMAN').click();
  await button(page, 'Use the whole text').click();
  await expect(page.getByTestId('names')).toContainText('LETTER A');
  await button(page, 'Copy the list of names').click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    'U+0061 LATIN SMALL LETTER A\nU+2603 SNOWMAN',
  );
});

test('the browser reads every legacy form as the library does in Node', async ({ page }) => {
  const range = (first, last) =>
    Array.from({ length: last - first + 1 }, (_, step) => first + step);
  const singles = range(0, 255).flatMap((byte) => [byte, 0x0a]);
  const pairsFrom = (leads) =>
    leads.flatMap((lead) => range(0x40, 0xfe).flatMap((trail) => [lead, trail, 0x0a]));
  const singleByte = [
    ...[874, ...range(1250, 1258)].map((number) => `windows-${number}`),
    ...[...range(2, 8), 10, ...range(13, 16)].map((part) => `iso-8859-${part}`),
    ...['koi8-r', 'koi8-u', 'ibm866', 'macintosh', 'x-mac-cyrillic'],
  ];
  for (const [labels, bytes] of [
    [singleByte, singles],
    [['shift_jis', 'gb18030', 'big5', 'euc-kr'], pairsFrom(range(0x81, 0xfe))],
    [['euc-jp'], pairsFrom([0x8e, ...range(0xa1, 0xfe)])],
  ]) {
    const inBrowser = await page.evaluate(
      ([some, hex]) =>
        some.map((label) =>
          new TextDecoder(label).decode(
            Uint8Array.from(hex.match(/../g), (pair) => parseInt(pair, 16)),
          ),
        ),
      [labels, Buffer.from(bytes).toString('hex')],
    );
    // The library takes only the forms that give one character.
    const formsIn = (text) =>
      text.split('\n').map((form) => (/^[^\ufffd]$/u.test(form) ? form : ''));
    for (const [index, label] of labels.entries()) {
      const [ours, theirs] = [
        new StandardDecoder(label).decode(Uint8Array.from(bytes)),
        inBrowser[index],
      ].map(formsIn);
      expect(
        ours.filter((form, at) => form !== theirs[at]),
        label,
      ).toEqual([]);
    }
  }
});
