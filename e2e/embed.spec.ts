import { embedded, test } from './support/host-page.ts';
import { editorText, openSnippet, output, runButton } from './support/play.ts';
import { expect } from './support/test.ts';

const snippet = (code, attributes = '') =>
  `<std-lab kind="play" ${attributes}><pre>${code}</pre></std-lab>`;
const frameHeight = async (page) => (await page.locator('std-lab iframe').boundingBox()).height;
const themeOf = (lab) => lab.locator('html');

test('a snippet runs without Monaco, which loads on the first edit', async ({
  page,
  openHost,
  context,
}) => {
  const requested = [];
  context.on('request', (request) => requested.push(request.url()));
  await openHost(snippet('\n    if (1 &lt; 2)\n      console.log(6 * 7);\n  '));
  const lab = embedded(page);
  await expect(lab.getByRole('textbox', { name: 'Snippet' })).toHaveValue(
    'if (1 < 2)\n  console.log(6 * 7);',
  );
  await expect(lab.locator('.syntax-keyword')).toHaveText('if');
  await expect(page.locator('std-lab > pre')).toBeHidden();

  const heightBefore = await frameHeight(page);
  await runButton(lab).click();
  await expect(output(lab)).toContainText('42');
  await expect.poll(() => frameHeight(page)).toBeGreaterThan(heightBefore);
  expect(requested.filter((url) => /rich-editor|typescript-worker|sw\.js/.test(url))).toEqual([]);

  await lab.getByRole('textbox', { name: 'Snippet' }).click();
  await editorText(lab).click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText('// changed');
  const link = lab.getByRole('link', { name: 'Open in playground' });
  await expect(editorText(lab)).toHaveText('// changed');
  const [playground] = await Promise.all([context.waitForEvent('page'), link.click()]);
  await expect(editorText(playground)).toHaveText('// changed');

  await lab.getByRole('button', { name: 'Reset' }).click();
  await expect(lab.getByRole('textbox', { name: 'Snippet' })).toHaveValue(/6 \* 7/);
});

test('all four kinds work with storage blocked, and each fits its frame @main', async ({
  page,
  openHost,
  context,
}) => {
  await context.addInitScript(() => {
    for (const name of ['indexedDB', 'localStorage', 'sessionStorage', 'caches']) {
      Object.defineProperty(self, name, {
        get() {
          throw new DOMException('', 'SecurityError');
        },
      });
    }
  });
  await openHost(`<div style="max-width: 700px">${snippet('console.log("a" + "b")')}
    <std-lab kind="text" hex="F0 9F 94 A5 FF">fallback</std-lab>
    <std-lab kind="race" scenario="deleted-before-read"></std-lab>
    <std-lab kind="bench"><pre>import { Suite } from 'stdlab/bench';
      await new Suite({ maxTimeMs: 50 }).add('sort', () => [3, 1, 2].sort()).run();</pre></std-lab></div>`);
  const checks = [
    async (lab) => {
      await runButton(lab).click();
      await expect(output(lab)).toContainText('ab');
    },
    (lab) => expect(lab.getByTestId('count-bytes')).toHaveText('5'),
    (lab) => expect(lab.locator('main')).toContainText('ENOENT'),
    async (lab) => {
      await runButton(lab).click();
      await expect(lab.getByRole('table').first()).toContainText('sort');
    },
  ];
  for (const [index, check] of checks.entries()) {
    await page.locator('std-lab').nth(index).scrollIntoViewIfNeeded();
    const lab = embedded(page, index);
    await check(lab);
    const overflow = (root) => [root.scrollWidth - innerWidth, root.scrollHeight - innerHeight];
    await expect.poll(() => lab.locator('html').evaluate(overflow)).toEqual([0, 0]);
  }
});

test('the content stays readable when the script, or the lab, never loads', async ({
  page,
  openHost,
}) => {
  await openHost(snippet('readable'), { script: '/missing.js' });
  await expect(page.getByText('readable')).toBeVisible();

  await page.route('**/embed/play/', (route) => route.abort());
  await openHost(snippet('readable'));
  await expect(page.locator('std-lab iframe')).toBeAttached();
  await expect(page.getByText('readable')).toBeVisible();
  await expect(page.locator('std-lab iframe')).toBeHidden();
});

test('twenty on a page load only when near, and each runs its own code', async ({
  page,
  openHost,
}) => {
  const labs = Array.from({ length: 20 }, (_, n) => snippet(`console.log(${n} + 100)`));
  await openHost(labs.join('<p style="height: 1500px"></p>'), { scriptAttributes: '' });
  await expect(runButton(embedded(page))).toBeVisible();
  await expect(page.locator('std-lab iframe')).toHaveCount(1);
  for (let n = 0; n < 20; n++) {
    await page.locator('std-lab').nth(n).scrollIntoViewIfNeeded();
    await expect(runButton(embedded(page, n))).toBeVisible();
  }
  for (const n of [19, 7]) {
    await runButton(embedded(page, n)).press('Enter');
    await expect(output(embedded(page, n))).toContainText(String(n + 100));
  }
});

test("the theme follows the host's, unless the attribute names one", async ({ page, openHost }) => {
  await openHost(
    `<style>.night { background: oklch(20% 0 0) }</style>${snippet('1')}${snippet('2', 'theme="light"')}`,
  );
  await expect(themeOf(embedded(page))).toHaveAttribute('data-theme', 'light');
  await page.evaluate(() => document.body.classList.add('night'));
  await expect(themeOf(embedded(page))).toHaveAttribute('data-theme', 'dark');
  await expect(themeOf(embedded(page, 1))).toHaveAttribute('data-theme', 'light');
  await page
    .locator('std-lab')
    .nth(1)
    .evaluate((lab) => lab.setAttribute('theme', 'dark'));
  await expect(themeOf(embedded(page, 1))).toHaveAttribute('data-theme', 'dark');
});

test("it leaves the host's globals and styles alone, and each side ignores strangers", async ({
  page,
  openHost,
}) => {
  const traces = () =>
    page.evaluate(() => [
      Object.keys(window).filter(isNaN),
      document.styleSheets.length,
      document.adoptedStyleSheets.length,
    ]);
  await openHost('', { script: '/missing.js' });
  const before = await traces();
  await openHost(snippet('1') + snippet('2\n3\n4\n5\n6'));
  await expect(runButton(embedded(page))).toBeVisible();
  await expect(runButton(embedded(page, 1))).toBeVisible();
  expect(await traces()).toEqual(before);

  const first = page.locator('std-lab iframe').first();
  const { height } = await first.boundingBox();
  await page.evaluate(() => postMessage({ type: 'stdlab:height', height: 900 }, '*'));
  await embedded(page)
    .locator('html')
    .evaluate(
      () =>
        new Promise((resolve) => {
          addEventListener('message', () => setTimeout(resolve), { once: true });
          postMessage({ type: 'stdlab:theme', theme: 'dark' }, '*');
        }),
    );
  await expect(themeOf(embedded(page))).toHaveAttribute('data-theme', 'light');

  // The second lab may size itself, up to the limit, and only itself.
  await embedded(page, 1)
    .locator('html')
    .evaluate(() => parent.postMessage({ type: 'stdlab:height', height: 5001 }, '*'));
  await expect(page.locator('std-lab iframe').nth(1)).toHaveCSS('height', '5002px');
  expect((await first.boundingBox()).height).toBe(height);
});

test('existing code blocks are upgraded by selector, later ones too', async ({
  page,
  openHost,
}) => {
  await openHost(
    '<pre><code class="run"><span>let a = 2</span><br>console.log(a ** 8)</code></pre><pre><code>left alone</code></pre>',
    {
      scriptAttributes: 'defer data-upgrade="code.run"',
    },
  );
  await runButton(embedded(page)).click();
  await expect(output(embedded(page))).toContainText('256');
  await page.evaluate(() =>
    document.body.insertAdjacentHTML('beforeend', '<pre><code class="run">later</code></pre>'),
  );
  await expect(embedded(page, 1).getByRole('textbox')).toHaveValue('later');
  await expect(page.locator('std-lab')).toHaveCount(2);
});

test('both forms from the Embed button work when pasted', async ({ page, openHost }) => {
  await openSnippet(page, 'console.log("</pre>&amp;" + 1);\n\n// end\n');
  await page.getByRole('button', { name: 'Embed' }).click();
  const tag = await page.getByRole('textbox', { name: 'Tag' }).inputValue();
  const iframe = await page.getByRole('textbox', { name: 'Plain iframe' }).inputValue();
  await openHost(tag + iframe, { script: '/missing.js' });
  for (const lab of [embedded(page), page.frameLocator('body > iframe')]) {
    await runButton(lab).click();
    await expect(output(lab)).toContainText('</pre>&amp;1');
  }
});

test('an embed follows its content, and shows only that when an attribute is wrong', async ({
  page,
  openHost,
}) => {
  await openHost(snippet('first'));
  await expect(embedded(page).getByRole('textbox')).toHaveValue('first');
  await page.locator('std-lab > pre').evaluate((pre) => (pre.textContent = 'second'));
  await expect(embedded(page).getByRole('textbox')).toHaveValue('second');

  await page.locator('std-lab').evaluate((lab) => lab.setAttribute('state', '1.abc'));
  await expect(embedded(page).locator('main')).toContainText(
    'cannot be opened. This link is damaged',
  );
  await expect(page.getByText('second')).toBeVisible();
  await expect(page.locator('std-lab iframe')).toBeHidden();
});

test('the Embed tag keeps its text in a page with no charset', async ({ page, openHost }) => {
  await page.goto('text/#text=naïve 🔥');
  await page.getByRole('button', { name: 'Embed' }).click();
  const tag = await page.getByRole('textbox', { name: 'Tag' }).inputValue();
  await openHost(tag.split('</script>')[1], { head: '' });
  expect(await page.evaluate(() => document.characterSet)).not.toBe('UTF-8');
  const box = embedded(page).getByRole('textbox', { name: 'Text', exact: true });
  await expect(box).toHaveValue('naïve 🔥');

  await box.fill('mine');
  await embedded(page).getByRole('button', { name: 'Reset' }).click();
  await embedded(page).getByRole('status').getByRole('button', { name: 'Undo' }).click();
  await expect(box).toHaveValue('mine');
});
