import { globSync } from 'tinyglobby';
import { fromRoot } from '../scripts/build/paths.ts';
import { seriousViolations } from './support/axe.ts';
import { watchNetwork } from './support/network.ts';
import { output, runButton } from './support/play.ts';
import { expect, test } from './support/test.ts';

const paths = globSync('**/index.html', { cwd: fromRoot('dist/site') })
  .map((file) => `./${file.replace('index.html', '')}`)
  .sort();

/** The docs share a template, so a guide, a reference and a page of tables stand for the rest. */
const templates = paths.filter(
  (path) => !/^\.\/guide\/(?!string-length|stdlab-fs|limits)./.test(path),
);

async function open(page, path) {
  // Embeds are pages of their own in this list, and loading them again in each guide adds nothing.
  await page.route('**/embed.js', (route) => route.abort());
  const untilQuiet = watchNetwork(page);
  await page.goto(path);
  await untilQuiet();
  await expect(page.locator('main > .lab-placeholder')).toHaveCount(0);
}

for (const path of templates) {
  test(`axe finds nothing serious on ${path}, in either theme`, async ({ page }) => {
    test.slow();
    await open(page, path);
    if (/^\.\/(play|bench)\/$/.test(path))
      await page.locator('.monaco-editor .view-lines').first().waitFor();
    for (const colorScheme of ['light', 'dark']) {
      await page.emulateMedia({ colorScheme });
      // Libraries that paint for themselves follow on the next frame.
      await page.evaluate(
        () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
      );
      // A figure's boxes fade to their new colour.
      await page.waitForFunction(
        () => !document.getAnimations().some((one) => one instanceof CSSTransition),
      );
      expect(await seriousViolations(page), colorScheme).toEqual([]);
    }
  });
}

test('the dialogs work by keyboard, pass axe, and give the focus back', async ({ page }) => {
  await open(page, 'text/');
  for (const name of ['Saved', 'Embed', 'Share']) {
    const button = page.getByRole('button', { name, exact: true });
    await button.press('Enter');
    await expect(page.getByRole('dialog').getByRole('textbox').first()).toBeVisible();
    expect(await seriousViolations(page)).toEqual([]);
    await page.keyboard.press('Escape');
    await expect(button).toBeFocused();
  }
});

for (const path of ['play/', 'text/', 'race/', 'bench/']) {
  test(`Tab goes all the way through ${path}`, async ({ page }) => {
    await open(page, path);
    await page.evaluate(() =>
      document.body.append(Object.assign(document.createElement('button'), { id: 'last' })),
    );
    const isAtEnd = () => page.evaluate(() => document.activeElement.id === 'last');
    for (let presses = 0; presses < 150 && !(await isAtEnd()); presses++) {
      // The editor and the terminal use Tab themselves, except straight after Escape.
      await page.keyboard.press('Escape');
      await page.keyboard.press('Tab');
    }
    expect(await isAtEnd()).toBe(true);
  });
}

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true });

  test('no page scrolls sideways', async ({ page }) => {
    test.slow();
    for (const path of paths) {
      await open(page, path);
      expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), path).toBe(390);
    }
  });

  test('a snippet is edited in a plain editor, and runs', async ({ page }) => {
    await open(page, 'play/');
    await page.getByRole('textbox', { name: 'Snippet' }).fill('console.log(6 * 7)');
    await runButton(page).tap();
    await expect(output(page)).toContainText('42');
    await expect(output(page)).toBeInViewport();
    await expect(page.locator('.monaco-editor')).toHaveCount(0);
  });
});
