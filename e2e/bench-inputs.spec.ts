import { readFile } from 'node:fs/promises';
import { seriousViolations } from './support/axe.ts';
import { boxes, chart, mix, notes, openBoxes, row, run, tab, verdict } from './support/bench.ts';
import { measure, warnings } from './support/bench.ts';
import { expect, test } from './support/test.ts';

// These run on the real clock, so every gap that they rely on is wide.
// A touch screen gets plain editors, which leave the processor to the cases.
test.use({ hasTouch: true, isMobile: true });
test.beforeEach(({ page }) => openBoxes(page, { a: '' }));

const sizes = (page) => page.getByRole('textbox', { name: 'Sizes' });
const button = (page, name) => page.getByRole('button', { name, exact: true });

async function exported(page, name) {
  const download = page.waitForEvent('download');
  await button(page, name).press('Enter');
  return readFile(await (await download).path(), 'utf8');
}

test('a search against a Map: one click shows where the winner changes', async ({ page }) => {
  // The Map pays for a dear hash, so that the search wins by far on a few keys.
  const setup = `${mix}
const keys = Array.from({ length: 100 }, (_, at) => at * 3);
const last = keys.at(-1), places = new Map(keys.map((key, at) => [key, at]));`;
  await measure(
    page,
    setup,
    'keys.findIndex((key) => key === last)',
    'blackBox(mix(500));\nplaces.get(last)',
  );
  await expect(verdict(page)).toHaveText(
    /^“A” is [\d.]+× faster .* Measured on one input, the same for every call/,
  );

  await button(page, 'Try other sizes').click();
  await expect(sizes(page)).toHaveValue('10, 100, 1000, 10000');
  await expect(verdict(page)).toHaveText(
    /^It depends: “A” is faster up to [\d,]+, and “B” from [\d,]+\..* Measured on 4 sizes from 10 to 10,000/,
  );
  await expect(chart(page, /^Time against size chart: It depends/)).toBeVisible();
  await expect(row(page, 'B (10)')).toContainText('× slower');
  await expect(row(page, 'A (10000)')).toContainText('× slower');
  await expect(warnings(page)).toHaveCount(0);
  await expect(button(page, 'Try other sizes')).toHaveCount(0);
  expect(await seriousViolations(page)).toEqual([]);

  await sizes(page).fill('1000 2000');
  await measure(page, mix, 'void mix(n)', 'void mix(9 * n)');
  await expect(verdict(page)).toHaveText(/^“A” is faster at every size\./);
});

test('sizes go into links, drafts, embeds, exports and Suite code', async ({ page }) => {
  await openBoxes(page, { setup: mix, a: 'void mix(n)', b: 'void mix(1000)', sizes: '100,10000' });
  const depends = /^It depends: “A” is faster up to 100, and “B” from 10,000\./;
  await sizes(page).fill('100, ten');
  await run(page, 'Failed');
  await expect(notes(page)).toHaveText([/“ten” is not a size/]);
  await expect(sizes(page)).toHaveAccessibleDescription(/“ten” is not a size/);
  await sizes(page).fill('100, 10k');

  await button(page, 'Embed').click();
  const tag = page.getByRole('dialog').getByRole('textbox').first();
  await expect(tag).toHaveValue(/\/\/ Sizes: 100, 10k/);
  const [, state] = /state="([^"]+)"/.exec(await tag.inputValue());
  for (const path of [`embed/bench/#state=${state}`, 'bench/']) {
    await page.goto(path);
    await expect(sizes(page)).toHaveValue('100, 10k');
  }

  await run(page);
  await expect(verdict(page)).toHaveText(depends);
  expect(await exported(page, 'Markdown')).toContain('It depends: “A” is faster up to 100');
  expect(await exported(page, 'CSV')).toContain('"B (10000)",10000,');
  expect(JSON.parse(await exported(page, 'JSON')).code).toContain('[100, 10000]');

  await button(page, 'Turn into Suite code').click();
  await expect(boxes(page)).toHaveCount(0);
  await expect(page.getByRole('textbox', { name: 'Benchmark' })).toHaveValue(/suite.sweep\('A'/);
  await run(page);
  await expect(verdict(page)).toHaveText(depends);
});

test('a warning at every size is shown once, and exported without marks', async ({ page }) => {
  await sizes(page).fill('300, 600, 900');
  await measure(page, mix, 'blackBox(mix(n));\nn', 'blackBox(mix(n));\n-n');
  await expect(warnings(page)).toHaveText([
    /^B \(every size\): At 300: Returns a different value from “A”, -300 against 300/,
  ]);
  expect(await exported(page, 'Markdown')).not.toContain('`');

  await sizes(page).fill('300, 900');
  const setup = 'const data = Array.from({ length: n }, Math.random);';
  await measure(page, setup, 'data.sort((a, b) => a - b)', 'data.toSorted((a, b) => a - b)');
  await expect(warnings(page)).toHaveText([/“A” reorders data, so the set-up ran afresh/]);

  await measure(page, mix, 'void mix(900)', 'void mix(9000)');
  await expect(warnings(page)).toHaveText([/^The sizes were left out: No box uses n/]);
  await expect(verdict(page)).toHaveText(/^“A” is [\d.]+× faster/);
});

test('a function that remembers its last answer', async ({ page }) => {
  const setup = `${mix}
function keepLast(work) {
  let given, answer;
  return (value) => (value === given ? answer : (answer = work((given = value))));
}
const remembering = keepLast(mix);
const inputs = [9000, 9001, 9002, 9003];`;
  await measure(page, setup, 'remembering(blackBox(9000))', 'mix(9000)');
  await expect(verdict(page)).toHaveText(
    /^“A” is .* faster .* but may only be remembering its answer/,
  );
  await expect(warnings(page).filter({ hasNotText: 'empty case' })).toHaveText([
    /^A: Every call has the same input, .* To vary the input, declare an array inputs/,
  ]);

  await measure(page, setup, 'remembering(input)', 'mix(input)');
  await expect(verdict(page)).toHaveText(/Measured on 4 inputs in turn/);
  await expect(verdict(page)).not.toHaveText(/faster/);
  await expect(warnings(page)).toHaveText([/^A: It seems to remember its answers/]);

  for (const argument of ['input', '9000']) {
    await measure(page, setup, `mix(${argument})`, `mix(${argument})`);
    await expect(verdict(page)).toHaveText(argument === 'input' ? /4 inputs in turn/ : /one input/);
    await expect(warnings(page)).toHaveCount(0);
  }
});

test('joining the pieces of a string is counted, or named', async ({ page }) => {
  const setup = "const piece = 'x'.repeat(20_000), pieces = Array(20).fill(piece);";
  const adding = "let text = '';\nfor (const each of pieces) text += each;\n";
  // Left unjoined, A would be hundreds of times faster.
  await measure(page, setup, `${adding}text`, "pieces.join('')");
  await expect(verdict(page)).toHaveText(/“A”.*Measured on/);
  await expect(verdict(page)).not.toHaveText(/“A” is [\d,]{2,}× faster/);
  await expect(warnings(page)).toHaveCount(0);

  await measure(page, setup, `${adding}text.length`, "pieces.join('').length");
  await expect(verdict(page)).toHaveText(
    /^“A” is [\d,]{2,}× faster .* but puts off some of its work/,
  );
  await expect(warnings(page)).toHaveText([/^A: It builds the string text and never reads it/]);
});

test('results are compared past their 10,000th value, or said not to be', async ({ page }) => {
  const setup = (length) => `const list = Array.from({ length: ${length} }, (_, at) => at);`;
  await measure(page, setup(20_000), 'list.slice()', 'list.with(-1, 0)');
  await expect(warnings(page)).toHaveText([/^B: Returns a different value from “A”/]);
  await measure(page, setup(200_000), 'list.slice()', 'list.with(-1, 0)');
  await expect(warnings(page)).toHaveText([/^B: Its result is too large to compare whole/]);
  await measure(page, setup(20_000), 'list.slice()', '[...list]');
  await expect(warnings(page)).toHaveCount(0);
});

test('the ratio in the sentence is that of the times in the table', async ({ page }) => {
  await measure(page, mix, 'void mix(2000)', 'void mix(900_000)');
  const factor = Number(
    /([\d,.]+)× faster/.exec(await verdict(page).innerText())[1].replace(',', ''),
  );
  const [a, b] = await Promise.all(
    ['A', 'B'].map(async (name) => {
      const [time, unit] = (await row(page, name).getByRole('cell').first().textContent()).split(
        ' ',
      );
      return time * { ns: 1, µs: 1e3, ms: 1e6 }[unit];
    }),
  );
  // The factor has two digits.
  expect(Math.abs(b / a / factor - 1)).toBeLessThan(0.06);
});

test('a baseline is for the same program, and there is only one', async ({ page }) => {
  const pin = page.getByRole('button', { name: 'Pin as baseline' });
  await measure(page, mix, 'void mix(200)', 'void mix(900)');
  await pin.click();
  await expect(pin).toHaveAttribute('aria-pressed', 'true');

  await measure(
    page,
    'const text = "a,".repeat(9000);',
    "text.split(',').length",
    'text.split(/,/).length',
  );
  await expect(warnings(page)).toHaveText([
    /^Not compared: The pinned run had other code or input as “A”, “B”/,
  ]);
  await expect(page.getByText(/regression|Against the baseline/)).toHaveCount(0);

  await measure(page, mix, 'void mix(200)', 'void mix(900)');
  await expect(warnings(page)).toHaveText([/Checked against the baseline/]);

  await tab(page, 'History').click();
  await expect(tab(page, 'History')).toHaveText('History 3');
  await page
    .getByRole('button', { name: /^Delete/ })
    .last()
    .click();
  await expect(tab(page, 'History')).toHaveText('History 2');
  await pin.first().click();
  await expect(page.getByText('Baseline', { exact: true })).toHaveCount(1);
  await button(page, 'Undo').click();
  await expect(tab(page, 'History')).toHaveText('History 3');
  await expect(page.getByText('Baseline', { exact: true })).toHaveCount(1);
});

test('in the guide, dragging the size changes the winner', async ({ page }) => {
  await page.goto('guide/measuring-honestly/');
  const figure = page.locator('.figure').filter({ hasText: 'keys alone' });
  await figure.scrollIntoViewIfNeeded();
  await figure.locator('[data-handle]').dragTo(figure.locator('[data-stop="6"]'));
  await expect(page.getByText('Timed on 128 keys alone, Map wins')).toBeVisible();
});
