import { readdirSync, readFileSync } from 'node:fs';
import { fromRoot } from '../scripts/build/paths.ts';
import { expect, test } from './support/test.ts';

const guides = readdirSync(fromRoot('content/guides')).map(
  (file) => `guide/${file.replace('.md', '/')}`,
);

const figureNamed = (page, name) => page.locator(`[data-figure="${name}"]`);
const summaryOf = (figure) => figure.locator('.figure-summary');

async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

// The embeds beside the figures have tests of their own.
test.beforeEach(({ page }) => page.route('**/embed.js', (route) => route.abort()));

test.describe('without JavaScript', () => {
  test.use({ javaScriptEnabled: false });

  test('every guide opens on a figure, and has at least two', async ({ page }) => {
    for (const path of guides) {
      await page.goto(path);
      const first = page.locator('article > :not(h1, p)').first();
      await expect(first, path).toHaveAttribute('data-testid', 'figure');
      const figures = await page.getByTestId('figure').all();
      expect(figures.length, path).toBeGreaterThanOrEqual(2);
      for (const figure of figures) {
        await expect(figure.locator('.figure-picture')).toHaveText(/\S/, { useInnerText: true });
        await expect(figure.locator('figcaption')).toBeVisible();
        await expect(figure.getByRole('slider')).toHaveCount(0);
      }
    }
  });

  test('the home page shows its deleted directory', async ({ page }) => {
    await page.goto('./');
    await expect(summaryOf(page.getByTestId('figure'))).toContainText('2 of 5');
  });
});

/** Any text of a figure that does not fit its box or the card. */
function misfitsIn(figure) {
  const picture = figure.querySelector('.figure-picture');
  const card = picture.getBoundingClientRect();
  const misfits = [...picture.querySelectorAll('*')].filter((element) => {
    if (element.matches('.visually-hidden, .gone') || !element.textContent.trim()) return false;
    const { left, right } = element.getBoundingClientRect();
    const isClipped =
      getComputedStyle(element).overflow === 'hidden' &&
      (element.scrollWidth > element.clientWidth + 1 ||
        element.scrollHeight > element.clientHeight + 1);
    return isClipped || left < card.left || right > card.right;
  });
  return misfits.map(({ textContent }) => textContent);
}

function shows(figure, { picture, summary }) {
  const parsed = (html) => Object.assign(document.createElement('div'), { innerHTML: html });
  const holds = (selector, html) => {
    const copy = parsed('');
    copy.append(...figure.querySelector(selector).cloneNode(true).childNodes);
    return copy.isEqualNode(parsed(html));
  };
  return holds('.figure-picture', picture) && holds('.figure-summary', summary);
}

// A small phone, and the window in which a figure is narrowest without stacking its parts.
for (const width of [360, 1250, 1440]) {
  test(`at ${width} pixels, the keyboard reaches every state of every figure, and each fits`, async ({
    page,
  }) => {
    test.slow();
    await page.setViewportSize({ width, height: 900 });
    await page.emulateMedia({ reducedMotion: 'reduce' });
    for (const path of guides) {
      await page.goto(path);
      await page.evaluate(() => document.fonts.ready);
      for (const figure of await page.getByTestId('figure').all()) {
        const name = await figure.getAttribute('data-figure');
        const frames = JSON.parse(readFileSync(fromRoot(`dist/site/figures/${name}.json`), 'utf8'));
        const control = figure.locator('[type="range"], :checked');
        const start = Number(await control.inputValue());
        await control.focus();
        for (let back = 0; back < start; back++) await page.keyboard.press('ArrowLeft');
        for (const frame of frames) {
          const where = `${name}, ${frame.label}`;
          await expect.poll(() => figure.evaluate(shows, frame), where).toBe(true);
          expect.soft(await figure.evaluate(misfitsIn), where).toEqual([]);
          await page.keyboard.press('ArrowRight');
        }
      }
    }
  });
}

test("a mouse drags one process's action between the other's calls", async ({ page }) => {
  await page.goto('guide/testing-for-races/');
  const figure = figureNamed(page, 'lost-update');
  await figure.getByText('writes 7').hover();
  await page.mouse.down();
  const { x, y } = await centreOf(figure.locator('[data-stop="1"]'));
  await page.mouse.move(x, y, { steps: 4 });
  await expect(summaryOf(figure)).toContainText('ends as 8');
  await page.mouse.up();
  await figure.locator('[data-stop="7"]').hover();
  await expect(figure.getByRole('slider')).toHaveAttribute('aria-valuetext', 'before call 2');
  await expect(figure.locator('[aria-current]')).toContainText('harmless');
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true });

  async function swipe(page, from, to) {
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) =>
      session.send('Input.dispatchTouchEvent', { type, touchPoints });
    await touch('touchStart', from);
    for (const part of [0.25, 0.5, 0.75, 1]) {
      const [x, y] = ['x', 'y'].map((axis) => from[axis] + (to[axis] - from[axis]) * part);
      await touch('touchMove', { x, y });
    }
    await touch('touchEnd');
  }

  test('a finger drags the action, and scrolls the page from anywhere else', async ({ page }) => {
    await page.goto('guide/testing-for-races/');
    const figure = figureNamed(page, 'lost-update');
    const stop = await centreOf(figure.locator('[data-stop="1"]'));
    await swipe(page, await centreOf(figure.getByText('writes 7')), stop);
    await expect(summaryOf(figure)).toContainText('ends as 8');
    expect(await page.evaluate(() => scrollY)).toBe(0);

    const call = await centreOf(figure.getByRole('listitem').nth(4));
    await swipe(page, call, { ...call, y: call.y - 150 });
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(0);
    await expect(figure.getByRole('slider')).toHaveValue('1');
  });

  test('a tap flips a bit, or makes a choice', async ({ page }) => {
    await page.goto('guide/bytes-that-arent-text/');
    const bits = figureNamed(page, 'flip-a-bit');
    await bits.locator('[data-stop="8"]').tap();
    await expect(bits.locator('.figure-value')).toHaveText('byte 1, bit 8');
    await expect(bits.locator('.box').first()).toHaveText(/i\s*0069/);

    const names = figureNamed(page, 'printed-name');
    await names.getByRole('radio', { name: 'thé, UTF-8' }).tap();
    await expect(summaryOf(names)).toContainText('valid UTF-8');
  });
});

test('a figure moves smoothly, unless the reader asks for less motion', async ({ page }) => {
  await page.goto('./');
  const action = page.getByText('deletes config');
  await expect(action).not.toHaveCSS('transition-duration', '0s');
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await expect(action).toHaveCSS('transition-duration', '0s');
});

test('print shows the picture and names its state, without the control', async ({ page }) => {
  await page.goto('guide/equal-but-different/');
  await page.emulateMedia({ media: 'print' });
  const figure = figureNamed(page, 'two-spellings');
  await expect(figure.getByText('0301')).toBeVisible();
  await expect(figure.getByText('As typed')).toBeVisible();
  await expect(figure.getByText('Composed (NFC)')).toBeHidden();
});

test('a figure is fetched only once it is near, and a failed fetch is tried again', async ({
  page,
}) => {
  const fetched = [];
  await page.route('**/figures/*.json', (route) => {
    fetched.push(route.request().url().split('/').at(-1));
    return route.abort();
  });
  await page.goto('guide/errno-to-error/');
  await expect.poll(() => fetched).toContain('unread-errors.json');
  expect(fetched).not.toContain('falling-errnos.json');

  const figure = figureNamed(page, 'falling-errnos');
  await figure.getByRole('radio', { name: 'write' }).check();
  await expect(summaryOf(figure)).toContainText('could not be loaded');
  await page.unroute('**/figures/*.json');
  await figure.getByRole('radio', { name: 'getdents64' }).check();
  await expect(figure).toContainText('DirNotFound');
});

// One guide for each kind of picture.
for (const guide of ['testing-for-races', 'measuring-honestly', 'errno-to-error']) {
  test(`in ${guide}, marks glide to a new state, but not when the window is resized`, async ({
    page,
  }) => {
    await page.goto(`guide/${guide}/`);
    await page.addStyleTag({
      content: '.figure-picture * { transition-duration: 600s !important }',
    });
    const moving = () =>
      page.evaluate(() => document.getAnimations().map((one) => one.transitionProperty));
    for (const width of [400, 1440]) {
      await page.setViewportSize({ width, height: 900 });
      expect(await moving()).toEqual([]);
    }
    await page.getByRole('slider').first().press('ArrowRight');
    await expect.poll(moving).toContain('--at');
  });
}
