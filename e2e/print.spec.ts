import { embedded } from './support/host-page.ts';
import { expect, test } from './support/test.ts';

test.use({ colorScheme: 'dark' });

const visible = (page, selector) => page.locator(selector).filter({ visible: true });

test('a printed guide has its text, figures and code, and no navigation or frame', async ({
  page,
}) => {
  await page.goto('guide/string-length/');
  await page.locator('std-lab').first().scrollIntoViewIfNeeded();
  await expect(embedded(page).getByText('Reset')).toBeVisible();
  await page.emulateMedia({ media: 'print' });

  await expect(visible(page, 'nav, search, iframe')).toHaveCount(0);
  await expect(page.getByTestId('figure').first()).toBeVisible();
  await expect(page.locator('html')).toHaveCSS('background-color', 'rgb(255, 255, 255)');
  const blocks = page.locator('std-lab > pre');
  await expect(visible(page, 'std-lab > pre')).toHaveCount(await blocks.count());
  const unused = await blocks.evaluateAll((all) =>
    all.map((pre) => pre.offsetHeight - pre.firstChild.offsetHeight),
  );
  expect(Math.max(...unused)).toBeLessThan(40);
});

test('a printed page loses nothing at its right edge', async ({ page }) => {
  await page.setViewportSize({ width: 700, height: 900 });
  await page.goto('guide/embedding/');
  await page.emulateMedia({ media: 'print' });
  const cut = await page
    .locator('pre, .table-scroll')
    .evaluateAll((all) =>
      all.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.textContent),
    );
  expect(cut).toEqual([]);
});
