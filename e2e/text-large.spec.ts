import { expect, test } from './support/test.ts';
import { expectTotals, lane, openFile, ribbon, textBox } from './support/text.ts';

const scrollTo = (page, share) =>
  ribbon(page).evaluate((element, to) => (element.scrollTop = element.scrollHeight * to), share);
const firstOffset = async (page) =>
  Number(await lane(page, 'byte').first().getAttribute('data-start'));

test('a 10 MB file scrolls pixel by pixel, and to its very end, where it can be edited', async ({
  page,
}) => {
  await page.goto('text/');
  await openFile(page, `${'naïve 🔥 text\n'.repeat(600_000)}§`);
  await expectTotals(page, 10_200_002, 7_800_001, 7_800_001);
  expect(await lane(page, 'byte').count()).toBeLessThan(1000);

  await scrollTo(page, 0.5);
  await expect.poll(() => firstOffset(page)).toBeGreaterThan(5_000_000);
  const start = await lane(page, 'byte').nth(50).getAttribute('data-start');
  const cell = ribbon(page).locator(`[data-lane="byte"][data-start="${start}"]`);
  const { y } = await cell.boundingBox();
  await ribbon(page).hover();
  await page.mouse.wheel(0, 120);
  await expect.poll(async () => Math.round(y - (await cell.boundingBox()).y)).toBe(120);

  await scrollTo(page, 1);
  await expect(lane(page, 'codePoint').last()).toHaveText('U+00A7');
  await expect(lane(page, 'utf16').last()).toBeInViewport({ ratio: 1 });
  await lane(page, 'codePoint').last().click();
  await expect(textBox(page)).toHaveValue(/§$/);
  await textBox(page).press('ControlOrMeta+End');
  await page.keyboard.type('!?');
  await expect(textBox(page)).toHaveValue(/§!\?$/);
  await expectTotals(page, 10_200_004, 7_800_003, 7_800_003);
});

test('one grapheme of a million marks can be walked to its end', async ({ page }) => {
  await page.goto('text/');
  await openFile(page, `a${'\u0301\u0316'.repeat(500_000)}z`);
  await expectTotals(page, 2_000_002, 1_000_002, 2);
  await ribbon(page).press('ControlOrMeta+End');
  await expect(page.getByTestId('detail')).toContainText('LATIN SMALL LETTER Z');
  await expect(lane(page, 'codePoint').last()).toBeInViewport();
});

test('a file over 64 MB is refused unread, and the text stays', async ({ page }) => {
  await page.goto('text/#text=kept');
  await expectTotals(page, 4, 4, 4);
  const dataTransfer = await page.evaluateHandle(() => {
    Blob.prototype.arrayBuffer = () => Promise.reject(new Error('It was read.'));
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(64 * 2 ** 20 + 1)], 'huge.txt'));
    return transfer;
  });
  await page.dispatchEvent('body', 'drop', { dataTransfer });
  await expect(page.getByRole('alert')).toContainText('over the limit of 64 MB');
  await expect(textBox(page)).toHaveValue('kept');
});
