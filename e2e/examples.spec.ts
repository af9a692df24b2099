import { stripVTControlCharacters } from 'node:util';
import { bundleScript } from '../scripts/build/bundle-script.ts';
import { commentedOutput, liveBlocks, pickerExamples, wholeOutput } from './support/examples.ts';
import { expect, test } from './support/test.ts';

test.describe.configure({ timeout: 600_000 });

async function checkEach(page, examples) {
  expect(examples.length).toBeGreaterThan(10);
  await page.addScriptTag({
    content: await bundleScript('e2e/support/example-runner.ts', { globalName: 'runExample' }),
  });
  for (const { name, code, stated } of examples) {
    const result = await page.evaluate((source) => globalThis.runExample(source), code);
    const printed = stripVTControlCharacters(result.printed);
    expect.soft(result.outcome, name).toEqual({ status: 'done' });
    if (stated !== undefined) expect.soft(printed, name).toMatch(wholeOutput(stated));
    else for (const line of commentedOutput(code)) expect.soft(printed, name).toContain(line);
  }
}

test('every snippet in the guides and the reference runs, and prints what it says', async ({
  page,
}) => {
  const snippets = (await liveBlocks()).filter(({ attributes }) =>
    /play|bench/.test(attributes.kind),
  );
  const unstated = snippets.filter(
    ({ name, attributes, stated }) =>
      name.startsWith('guides/') && attributes.kind === 'play' && !stated,
  );
  expect(unstated).toEqual([]);
  await checkEach(page, snippets);
});

test('every example in the pickers runs', async ({ page }) => {
  await checkEach(page, pickerExamples());
});

test('every inspector and race in the guides opens', async ({ page }) => {
  const labs = (await liveBlocks()).filter(({ attributes }) => /text|race/.test(attributes.kind));
  expect(labs.length).toBeGreaterThan(5);
  for (const { name, attributes, code } of labs) {
    const params = Object.entries({ text: code.trimEnd(), ...attributes });
    await page.goto('about:blank');
    await page.goto(
      `embed/${attributes.kind}/#${params.map(([key, value]) => `${key}=${encodeURIComponent(value)}`).join('&')}`,
    );
    await expect(page.getByRole('button', { name: 'Reset' })).toBeVisible();
    await expect(page.locator('.notices .callout, .lab-placeholder'), name).toHaveCount(0);
  }
});
