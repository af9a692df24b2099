import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { stripVTControlCharacters } from 'node:util';
import { bundleScript } from '../scripts/build/bundle-script.ts';
import { fromRoot } from '../scripts/build/paths.ts';
import { differences } from '../src/cli/check/compare.ts';
import { commentedOutput, liveBlocks, pickerExamples } from './support/examples.ts';
import { expect, test } from './support/test.ts';

test.describe.configure({ timeout: 600_000 });

async function runnerIn(page) {
  await page.addScriptTag({
    content: await bundleScript('e2e/support/example-runner.ts', { globalName: 'runExample' }),
  });
  return async (code) => {
    const { outcome, printed } = await page.evaluate((text) => globalThis.runExample(text), code);
    return { outcome, printed: stripVTControlCharacters(printed) };
  };
}

async function checkEach(page, examples) {
  expect(examples.length).toBeGreaterThan(10);
  const run = await runnerIn(page);
  for (const { name, code, stated } of examples) {
    const { outcome, printed } = await run(code);
    expect.soft(outcome, name).toEqual({ status: 'done' });
    if (stated !== undefined) expect.soft(differences(stated, printed), name).toEqual([]);
    else for (const line of commentedOutput(code)) expect.soft(printed, name).toContain(line);
  }
}

test('every doc comment’s example and set of boxes runs, and prints what it says', async ({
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
  // `stdlab check` runs the other scripts, and `languages.spec.ts` those in C and Python.
  await checkEach(
    page,
    snippets.filter(({ attributes, isInComment }) => isInComment || attributes.form),
  );
});

test('every example in the pickers runs', async ({ page }) => {
  await checkEach(page, pickerExamples());
});

/** Where Node and a browser's worker differ, if nothing is done about it. */
const snippetsThatTellHostsApart = [
  `setTimeout(() => console.log('zero'), 0); setTimeout(() => console.log('late'), 30);
    queueMicrotask(() => console.log('micro')); console.log(typeof setTimeout(() => {}));
    let n = 0; const id = setInterval(() => ++n === 3 && clearInterval(id)); 
    setTimeout(() => console.log(n), 500);`,
  `console.log(new TextDecoder('windows-1252').decode(Uint8Array.of(0x92)), typeof self, typeof window);
    console.log(new TextEncoder().encode('é'), structuredClone(new Map([[1, [2]]])));`,
  `function inner() { return new Error('deep', { cause: 1 }); }
    console.log(inner()); console.log(inner().stack); console.table([{ a: 1 }]);`,
  `await fetch('nowhere').then(() => console.log('fetched'), (error) => console.log(error.name));
    console.log(await new Response('body').text(), await new Blob(['blob']).text());`,
  `import { setTimeout as wait } from 'node:timers/promises'; import { readFile, writeFile } from 'node:fs/promises';
    setImmediate(() => console.log('immediate')); process.nextTick(() => console.log('tick'));
    await writeFile('a', 'é'); await wait(1); console.log(await readFile('a'), process.platform, process.env);
    process.on('unhandledRejection', (reason) => console.log('caught', reason)); Promise.reject(7);`,
  `import { listGuest, runWasi } from 'stdlab/wasi'; import { repairMojibake } from 'stdlab/inspect';
    console.log((await runWasi(listGuest.bytes(), { fs, args: ['list', 'nope'] })).exitCode, repairMojibake('cafÃ©').text);`,
  `const worker = new Worker(URL.createObjectURL(new Blob(['onmessage = (e) => postMessage([e.data, typeof require])'])));
    worker.postMessage(1); console.log((await new Promise((resolve) => (worker.onmessage = resolve))).data);`,
  `console.log('before'); setTimeout(() => { throw new RangeError('later'); });`,
  `console.log('before'); Promise.reject(new TypeError('unhandled'));`,
  `console.log('before'); await import('node:net');`,
];

test('stdlab check sees what the browser prints', async ({ page }, testInfo) => {
  const run = await runnerIn(page);
  let document = '';
  for (const code of snippetsThatTellHostsApart) {
    const { outcome, printed } = await run(code);
    expect(printed, code).not.toBe('');
    const ending = outcome.error ? `${outcome.error.name}: ${outcome.error.message}\n` : '';
    document += `~~~ts\n${code}\n~~~\n~~~output\n${printed}${ending}~~~\n`;
  }
  const file = testInfo.outputPath('printed.md');
  writeFileSync(file, document);
  const command = [fromRoot('dist/cli/main.js'), 'check', file, '--timeout', '60'];
  expect(spawnSync(process.execPath, command, { encoding: 'utf8' }).stdout).toBe(
    `Checked ${snippetsThatTellHostsApart.length} examples in 1 file: all passed.\n`,
  );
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
