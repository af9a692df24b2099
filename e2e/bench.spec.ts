import { seriousViolations } from './support/axe.ts';
import { boxes, chart, openBench, openBoxes, row, run } from './support/bench.ts';
import { runBench, simulated, tab, typeBoxes } from './support/bench.ts';
import { editorText, output, runButton, runStatus, typeSnippet } from './support/play.ts';
import { expect, test } from './support/test.ts';

const twoCases = simulated(`suite.add('A', () => work(210)).add('B', () => work(100));`);

test('the opening example is timed, and Chart.js loads only then @main', async ({ page }) => {
  const scripts = [];
  page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response));
  const hasChartJs = async () =>
    (await Promise.all(scripts.map((script) => script.text()))).some((code) =>
      code.includes('afterDatasetsDraw'),
    );
  await page.goto('bench/');
  await expect(editorText(page)).toContainText(['length: n', 'users.find', 'byId.get']);
  expect(await hasChartJs()).toBe(false);

  await page.keyboard.press('Control+Enter');
  await expect(
    chart(page, /^Time against size chart: It depends: “linear search” .* “Map”/),
  ).toBeVisible();
  await expect(row(page, 'Map (300)')).toContainText(/\d [nµm]s/);
  expect(await hasChartJs()).toBe(true);
});

test('a link waits for Run, then gives a sentence, charts and tables in either theme', async ({
  page,
}) => {
  await openBench(
    page,
    `${twoCases}
    const [a, b] = await suite.run();
    console.log('verdict', bench.compare(b, a).verdict);`,
  );
  await expect(page.getByText('Which is faster?')).toBeVisible();
  await run(page);
  const bars = chart(page, '“B” is 2.1× faster than “A” (2.1 to 2.1)');
  await expect(row(page, 'A')).toContainText('210 µs');
  await expect(output(page)).toContainText('verdict faster');

  const picture = () => bars.evaluate((canvas) => canvas.toDataURL());
  const light = await picture();
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect.poll(picture).not.toBe(light);

  await tab(page, 'Results').press('ArrowRight');
  await expect(chart(page, 'Distribution of samples')).toBeVisible();
  await expect(row(page, 'B')).toContainText(/100 µs.*(precise|out of time)/);
});

test('a case that throws is reported, the others go on, and names stay text', async ({ page }) => {
  await runBench(
    page,
    simulated(`suite.add('<img src=x>', () => work(50)).add('same', () => work(50));
    suite.add('bad', () => { throw new RangeError('<b>boom</b>'); });`),
  );
  await expect(page.getByText('bad threw: RangeError: <b>boom</b>')).toBeVisible();
  await expect(page.getByRole('button', { name: 'Go to line 6' })).toBeVisible();
  await expect(chart(page, 'too close to call')).toBeVisible();
  await expect(row(page, '<img src=x>')).toContainText('50.0 µs');

  await typeSnippet(page, '\nmissing();');
  await run(page, 'Failed');
  await expect(output(page)).toContainText('missing is not defined');
  await typeSnippet(page, '1 + 1;');
  await run(page);
  await expect(page.getByText('Nothing was measured')).toBeVisible();
});

test('a case added after the run is measured, and fs and show are there', async ({ page }) => {
  await runBench(
    page,
    `${twoCases}
    await suite.run();
    suite.add('late', () => work(30));
    fs.cwd.writeFile('note', 'café');
    show(fs.cwd.readFile('note'));`,
  );
  await expect(row(page, 'late')).toContainText('30.0 µs');
  await expect(output(page)).toContainText('café');
});

test('sweeps are fitted, and real workers show scaling', async ({ page }) => {
  await runBench(
    page,
    simulated(`
    suite.sweep('pairs', { sizes: [4, 16, 64] }, ({ input }) => work(input ** 2));
    await bench.measureScaling('sum', { workers: 2, maxTimeMs: 60, data: 3 }, ({ input }) => input + 1);`),
  );
  await expect(chart(page, '“pairs” fits O(n²)')).toBeVisible();
  await expect(row(page, 'pairs (16)')).toContainText('256 µs');
  await expect(chart(page, /On 2 workers, “sum” (does|is too noisy)/)).toBeVisible();
  await expect(row(page, '1 worker')).toContainText('calls/s');
});

test('progress is live, Stop keeps the figures so far, and hiding the tab is flagged', async ({
  page,
}) => {
  await runBench(
    page,
    `import { Suite } from 'stdlab/bench';
    new Suite({ maxTimeMs: 1e6, warmUpMs: 0 }).add('long', () => Math.random());`,
    'Running',
  );
  await expect(page.getByRole('definition')).toHaveText(/\d [nµm]s/);
  await expect(page.getByRole('progressbar')).not.toHaveJSProperty('value', 0);
  await page.evaluate(() => {
    Object.defineProperty(document, 'hidden', { value: true, configurable: true });
    document.dispatchEvent(new Event('visibilitychange'));
    delete document.hidden;
  });
  await page.getByRole('button', { name: 'Stop' }).click();
  await expect(runStatus(page)).toHaveText('Stopped');
  await expect(page.getByText('Ended early')).toBeVisible();
  await expect(page.getByText('The tab was hidden')).toBeVisible();
  await expect(row(page, 'long')).toContainText(/\d [nµm]s/);

  await typeSnippet(page, twoCases);
  await run(page);
  await expect(tab(page, 'History')).toHaveText('History 1');
  await expect(page.getByText('The tab was hidden')).toBeHidden();
});

test('an embed runs with no history', async ({ page }) => {
  await openBench(page, twoCases, 'embed/bench/');
  await run(page);
  await expect(chart(page, '“B” is 2.1× faster')).toBeVisible();
  await expect(page.getByRole('tab')).toHaveText(['Results', 'Samples']);
  expect(await page.evaluate(() => indexedDB.databases())).toEqual([]);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('every tab fits the screen and passes axe in both themes', async ({ page }) => {
    await runBench(
      page,
      `${twoCases}; suite.add('${'long'.repeat(30)}', () => work(9), { bytes: 9 }).add('bad', () => bad);`,
    );
    await expect(chart(page, 'Time per call')).toBeInViewport();
    await runButton(page).click();
    await expect(tab(page, 'History')).toHaveText('History 2');
    for (const name of ['Results', 'Samples', 'History']) {
      await tab(page, name).click();
      await expect(chart(page, 'chart')).toBeVisible();
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
      for (const colorScheme of ['light', 'dark']) {
        await page.emulateMedia({ colorScheme });
        expect(await seriousViolations(page)).toEqual([]);
      }
    }
  });
});

test('the editors know n, input and what the set-up declares', async ({ page }) => {
  const setup = 'const inputs = [n];';
  await openBoxes(page, { sizes: '1', setup, a: 'input.toFixed(n) + inputs', b: 'input.missing' });
  const marks = (at) => boxes(page).nth(at).locator('.squiggly-error');
  await expect(marks(2)).toHaveCount(1);
  for (const at of [0, 1]) await expect(marks(at)).toHaveCount(0);
});

test('the editors follow the set-up after an error has pointed into it', async ({ page }) => {
  const [a, b] = ['totals + total + total', 'total.toFixed()'];
  await openBoxes(page, { setup: 'const total = 1;', a, b });
  const marks = (at) => boxes(page).nth(at).locator('.squiggly-error');
  await expect(marks(1)).toHaveCount(1);
  await typeBoxes(page, "const total = 'one';");
  await expect(marks(2)).toHaveCount(1);
});
