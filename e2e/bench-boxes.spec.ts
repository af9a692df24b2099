import {
  boxes,
  measure,
  mix,
  notes,
  openBoxes,
  row,
  run,
  runBench,
  typeBoxes,
  verdict,
  warnings,
} from './support/bench.ts';
import { editorText, runStatus } from './support/play.ts';
import { expect, test } from './support/test.ts';

// These run on the real clock, so every gap that they rely on is wide.
const sorting = `const data = Array.from({ length: 8000 }, Math.random);
const byValue = (a: number, b: number) => a - b;
function insertionSort(list: number[]) {
  for (let next = 1; next < list.length; next++) {
    const value = list[next];
    let at = next;
    for (; at > 0 && list[at - 1] > value; at--) list[at] = list[at - 1];
    list[at] = value;
  }
  return list;
}`;

test.describe('a trap and its innocent twin', () => {
  // A touch screen gets plain editors, which leave the processor to the cases.
  test.use({ hasTouch: true, isMobile: true });
  test.beforeEach(({ page }) => openBoxes(page, { a: '' }));

  test('a sort in place gets a fresh set-up, which can be overruled', async ({ page }) => {
    await measure(page, sorting, 'data.sort(byValue)', 'insertionSort(data)');
    await expect(verdict(page)).toHaveText(/^“A” is [\d.]+× faster than “B”/);
    await expect(warnings(page)).toHaveText([
      /reorders data, so the set-up ran afresh before each call, outside the timing/,
    ]);

    await page.getByRole('button', { name: 'Set up only once' }).click();
    await expect(verdict(page)).toHaveText(/^“B” is [\d.]+× faster than “A”/);
    await expect(warnings(page)).toHaveText([/^Overruled/]);

    await page.getByLabel('Runs').selectOption('as-needed');
    await measure(page, sorting, 'data.toSorted(byValue)', 'insertionSort([...data])');
    await expect(verdict(page)).toHaveText(/^“A” is [\d.]+× faster than “B”/);
    await expect(warnings(page)).toHaveCount(0);
  });

  test('a growing array is changed input, but a counter and a cache are not', async ({ page }) => {
    const setup = `${mix}\nconst seen = [], known = new Map();\nlet calls = 0;`;
    await measure(
      page,
      setup,
      'calls++;\nif (!known.has(9)) known.set(9, mix(9000));\nknown.get(9)',
      'calls++;\nmix(9000)',
    );
    await expect(verdict(page)).toHaveText(/^“A” is [\d.,]+× faster than “B”/);
    await expect(warnings(page)).toHaveCount(0);

    await measure(page, setup, 'seen.push(mix(9000))', 'void mix(9000)');
    await expect(warnings(page)).toHaveText([/“A” keeps adding to seen, so the set-up ran afresh/]);
  });

  test('a spent loop variable and a sorted global are changed input', async ({ page }) => {
    const setup = `${mix}\nlet at = 0, sum = 0;`;
    const loop = (start) => `for (${start}; at < 90; at++) sum += mix(99)`;
    await measure(page, setup, loop(''), 'void mix(900)');
    await expect(verdict(page)).toHaveText(/^“B” is [\d.]+× faster than “A”/);
    await expect(warnings(page)).toHaveText([/“A” uses up at, so the set-up ran afresh/]);
    await measure(page, setup, loop('at = 0'), 'void mix(900)');
    await expect(warnings(page)).toHaveCount(0);

    const global = 'globalThis.data = Array.from({ length: 999 }, Math.random);';
    await measure(page, global, 'data.sort()', 'data.toSorted()');
    await expect(warnings(page).first()).toHaveText(/“A” reorders data, so the set-up ran afresh/);
  });

  test('a rare cost leaves no winner', async ({ page }) => {
    const setup = `${mix}\nlet calls = 0;`;
    const flushing = (steps) => `if (++calls % 5000 === 0) blackBox(mix(${steps}));
      blackBox(mix(3000)) * 0`;
    await measure(page, setup, flushing(9e7), 'blackBox(mix(7500)) * 0');
    await expect(verdict(page)).toHaveText(
      /^No clear winner between “A” and “B”: the median call takes .* but total time/,
    );
    await measure(page, setup, flushing(3000), 'blackBox(mix(7500)) * 0');
    await expect(verdict(page)).toHaveText(/^“A” is [\d.]+× faster than “B”/);
    await expect(warnings(page)).toHaveCount(0);
  });

  test('async work must be waited for', async ({ page }) => {
    const setup = `${mix}
      const job = async (steps: number) => (await null, mix(steps));
      const sleep = () => new Promise((wake) => setTimeout(wake, 1));`;
    for (const loose of ['void job(9e4)', 'sleep();\n1']) {
      await measure(page, setup, loose, 'void (await job(9e4))');
      await expect(verdict(page)).toHaveText(/^No winner .* “A” starts async work that nobody/);
      await expect(warnings(page)).toHaveText([/^A: Starts async work that nobody waits for/]);
    }
    await measure(page, setup, 'job(9e3).then(() => 1)', 'await sleep();\n1');
    await expect(verdict(page)).toHaveText(/^“A” is [\d.,]+× faster than “B”/);
    await expect(warnings(page)).toHaveCount(0);
  });

  test('cases that return different values are pointed out', async ({ page }) => {
    const setup = 'const data = Array.from({ length: 999 }, () => Math.random() * 100);';
    await measure(page, setup, 'data.sort((a, b) => a - b)', 'data.sort()');
    await expect(warnings(page)).toHaveText([/afresh/, /^B: Returns a different value from “A”/]);
    const sum = (method) => `data.${method}((a, b) => a + b)`;
    await measure(page, setup, sum('reduce'), sum('reduceRight'));
    await expect(verdict(page)).toBeVisible();
    await expect(warnings(page)).toHaveCount(0);
  });

  test('in Suite code, changed input and an unknown option get warnings', async ({ page }) => {
    const suiteWith = (option) => `import { Suite } from 'stdlab/bench';
      ${sorting}
      let list = [...data];
      const options = { ${option}: () => void (list = [...data]) };
      new Suite()
        .add('built-in', () => list.sort(byValue), options)
        .add('insertion', () => insertionSort(list), options);`;
    await runBench(page, suiteWith('beforeEach'));
    await expect(verdict(page)).toHaveText(/^No winner between .* reorders list/);
    await expect(warnings(page)).toHaveText([
      /^Changed input: .* setupEach: /,
      /^Unknown option: The option beforeEach .* Ours is setupEach/,
    ]);
    await page.getByRole('button', { name: 'Compare anyway' }).click();
    await expect(verdict(page)).toHaveText(/^“insertion” is [\d.]+× faster/);

    await runBench(page, suiteWith('setupEach'));
    await expect(verdict(page)).toHaveText(/^“built-in” is [\d.]+× faster/);
    await expect(warnings(page)).toHaveCount(0);
  });
});

test('an error points at its box and line', async ({ page }) => {
  await openBoxes(page, { setup: 'const n: number = 1;\nmissing();', a: 'n', b: '\n\nn.x.y' });
  await expect(editorText(page)).toHaveCount(3);
  await run(page, 'Failed');
  await expect(notes(page)).toHaveText([/^Error in line 2 of the set-up: ReferenceError: missing/]);

  await typeBoxes(page, 'const n = 1;', 'n +\n;');
  await run(page, 'Failed');
  await expect(notes(page)).toHaveText([/^Error in line 2 of “A”: SyntaxError/]);

  await typeBoxes(page, 'const n = 1;', 'String(Math.random())');
  await run(page);
  await expect(notes(page).first()).toHaveText(/^B threw: TypeError: .*, in line 3 of “B”/);
  await page.getByRole('button', { name: 'Go to line 3' }).click();
  await expect(boxes(page).nth(2).getByRole('textbox', { name: /^Code/ })).toBeFocused();
});

test('boxes are added, named, kept, shared and turned into equal code', async ({ page }) => {
  await openBoxes(page, { setup: sorting, a: 'data.sort(byValue)', b: 'data.length' });
  await expect(editorText(page)).toHaveCount(3);
  await page.getByRole('button', { name: 'Add a case' }).click();
  await expect(editorText(page)).toHaveCount(4);
  await page.keyboard.insertText('insertionSort(data)');
  await page.getByLabel('Name of case 3').fill("it's <mine>");
  await page.getByRole('button', { name: 'Remove “B”' }).click();
  const expectBoxes = async (scope) => {
    await expect(boxes(scope)).toHaveText([/byValue/, /data.sort/, /insertionSort\(data\)/]);
    await expect(scope.getByLabel('Name of case 2')).toHaveValue("it's <mine>");
  };

  await page.getByRole('button', { name: 'Embed' }).click();
  const tag = page.getByRole('dialog').getByRole('textbox').first();
  await expect(tag).toHaveValue(/state="[^]*\/\/ Case: it's &lt;mine&gt;/);
  const [, state] = /state="([^"]+)"/.exec(await tag.inputValue());
  for (const path of [`embed/bench/#state=${state}`, 'bench/']) {
    await page.goto(path);
    await expectBoxes(page);
  }

  await page.getByRole('button', { name: 'Turn into Suite code' }).click();
  await expect(boxes(page)).toHaveCount(0);
  await expect(runStatus(page)).toHaveText('');
  await expect(editorText(page)).toContainText('function setupEach()');
  await run(page);
  await expect(verdict(page)).toHaveText(/^“A” is [\d.]+× faster than “it's <mine>”/);
  await expect(row(page, 'A')).toContainText('ops/s');

  await page.getByRole('tab', { name: 'History' }).click();
  await page
    .getByRole('button', { name: /^A, it's/ })
    .last()
    .click();
  await page.getByRole('button', { name: 'Open that code' }).click();
  await expectBoxes(page);
});
