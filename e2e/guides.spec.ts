import { embedded } from './support/host-page.ts';
import { output, runButton } from './support/play.ts';
import { expect, test } from './support/test.ts';

test.describe('without JavaScript', () => {
  test.use({ javaScriptEnabled: false });

  test('a guide can be found and read, with its code and output', async ({ page }) => {
    await page.goto('./');
    await page.getByRole('navigation', { name: 'Site' }).getByText('Guides').click();
    await page.getByRole('article').getByRole('link', { name: 'How long is a string?' }).click();
    await expect(page.locator('std-lab .syntax-keyword').first()).toHaveText('import');
    await expect(page.locator('figure.output').first()).toContainText('graphemes 2');
    await page.getByRole('navigation', { name: 'On this page' }).getByText('Cutting is').click();
    await expect(page.getByRole('heading', { name: 'Cutting is where it hurts' })).toBeInViewport();
  });
});

test("a guide's examples are live, and follow the site's theme @main", async ({ page }) => {
  await page.goto('guide/string-length/');
  await runButton(embedded(page)).click();
  await expect(output(embedded(page))).toContainText('UTF-16 units 6');
  await page.getByRole('button', { name: 'Switch between light and dark' }).click();
  await expect(embedded(page).locator('html')).toHaveAttribute('data-theme', 'dark');

  await page.reload();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  const inspector = page.locator('std-lab[kind=text]');
  await inspector.scrollIntoViewIfNeeded();
  await expect(inspector.frameLocator('iframe').getByTestId('count-graphemes')).toHaveText('2');
});

test('a stated output is hidden while its code is edited', async ({ page }) => {
  await page.goto('guide/equal-but-different/');
  const [stated, next] = await page.locator('figure.output').all();
  await stated.scrollIntoViewIfNeeded();
  await embedded(page).getByRole('textbox', { name: 'Snippet' }).fill('console.log(1)');
  await expect(stated).toBeHidden();
  await expect(next).toBeVisible();
  await embedded(page).getByRole('button', { name: 'Reset' }).click();
  await expect(stated).toBeVisible();
});

test('search finds prose and API names, by keyboard', async ({ page }) => {
  await page.goto('guide/');
  const box = page.getByRole('searchbox');
  await box.fill('<qqqq>');
  await expect(page.locator('search')).toContainText('Nothing matches “<qqqq>”');
  await box.fill('ntstatus');
  await expect(page.locator('search a').first()).toContainText('Calls that resist one error set');
  await box.fill('deleteTreeMinStack');
  await expect(page.locator('search a').first()).toContainText('Dir.deleteTreeMinStackSize');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: 'Dir.deleteTreeMinStackSize' })).toBeInViewport();
});

test('the home page inspects what is typed, and hands it to the inspector', async ({ page }) => {
  await page.goto('./');
  await page.getByLabel('Type anything').fill('a🇺🇸');
  await expect(page.getByRole('region', { name: 'Live inspector' })).toContainText(
    /2 graphemes\s*3 code points\s*9 bytes[^]*1F1FA/,
  );
  await page.getByRole('link', { name: 'Open in the inspector' }).click();
  await expect(page.getByTestId('count-bytes')).toHaveText('9');
});

test('the home page answers a question with its guide', async ({ page }) => {
  await page.goto('./');
  await page.getByRole('searchbox').fill('why is my string length wrong');
  await expect(page.locator('search a').first()).toContainText('How long is a string?');
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(/\/guide\/string-length\/$/);
});

test('the list of pages opens on the current one', async ({ page }) => {
  await page.goto('guide/limits/');
  await expect(
    page.getByRole('navigation', { name: 'All pages' }).getByText('Limits'),
  ).toBeInViewport();
  await expect(page.getByRole('searchbox')).toBeInViewport();
});
