import { command, imports } from '../src/wasi/testing/assemble.ts';
import { editorText, openSnippet, output, runButton, runSnippet } from './support/play.ts';
import { runStatus, typeSnippet } from './support/play.ts';
import { enter, treeItem } from './support/terminal.ts';
import { expect, test } from './support/test.ts';

test('a typed snippet runs on Ctrl+Enter, with types and top-level await @main', async ({
  page,
}) => {
  await page.goto('play/');
  await typeSnippet(page, 'const n: number = await Promise.resolve(6); console.log("got", n * 7);');
  await page.keyboard.press('Control+Enter');
  await expect(output(page)).toContainText('got 42');
  await expect(runStatus(page)).toHaveText('Finished');
});

test('code in a link waits for Run', async ({ page }) => {
  await page.goto('play/#code=console.log(20+22,%20true&&"and")');
  await expect(editorText(page)).toContainText('20+22');
  await expect(runStatus(page)).toHaveText('');
  await runButton(page).click();
  await expect(output(page)).toContainText('42 and');
});

test('output streams while the snippet is still busy', async ({ page }) => {
  await runSnippet(page, 'console.log("early"); while (true) {}', 'Running');
  await expect(output(page)).toContainText('early');
});

test('a run lasts until its timers and loose promises are done', async ({ page }) => {
  await runSnippet(
    page,
    `setTimeout(async () => {
       const text = await new Blob(['late']).text();
       let n = 0;
       const id = setInterval(() => { if (++n === 3) { clearInterval(id); console.log(text, n); } }, 50);
     }, 200);`,
  );
  await expect(output(page)).toContainText('late 3');
});

test('values print legibly', async ({ page }) => {
  await runSnippet(
    page,
    `const ring: any = {}; ring.self = ring;
     console.log(new Uint8Array([0xc3, 0xa9]), new Map([['k', new Set([1n])]]));
     console.log(ring);
     console.table([{ a: 1 }, { a: 22 }]);
     console.log(new RangeError('logged'));
     console.log(Promise.resolve(1), new URLSearchParams('a=1'));`,
  );
  await expect(output(page)).toContainText("Uint8Array(2) <C3 A9> Map(1) { 'k' => Set(1) { 1n } }");
  await expect(output(page)).toContainText('<ref *1> { self: [Circular *1] }');
  await expect(output(page)).toContainText(
    "Promise { await it to see its value } URLSearchParams [ [ 'a', '1' ] ]",
  );
  await expect(output(page)).toContainText('│ 1 │ 22 │');
  await expect(output(page)).toContainText(/RangeError: logged\s*at snippet\.ts:5:18/);
});

const faults = [
  [
    'a throw below types',
    'type A = {\n  a: 1;\n};\nconst f = (a: A): A => { throw new Error("no"); };\nf({ a: 1 });',
    'Error: no',
    '4:32',
  ],
  ['a thrown string', '\n\nthrow "plain";', "Uncaught: 'plain'", '3:1'],
  [
    'a rejection that nobody awaits',
    'async function f() {\n  await 0;\n  null!.x;\n}\nf();',
    'TypeError',
    '3:9',
  ],
  [
    'a throw in a timer',
    'setTimeout(() => {\n  missing();\n}, 10);',
    'missing is not defined',
    '2:3',
  ],
  ['a namespace', '\n  namespace U { export const x = 1; }\nU.x;', 'A namespace cannot run', '2:3'],
  ['a decorator', 'const d = () => {};\n@d class A {}', 'Decorators cannot run', '2:1'],
  [
    'an error with a cause',
    'throw new Error("outer", { cause: new TypeError("inner") });',
    'Caused by: TypeError: inner',
    '1:7',
  ],
  ['a syntax error', 'let a = 1;\nlet b = ;', 'SyntaxError: Unexpected token', '2:9'],
  ['a name declared twice', 'let a = 1;\n\nlet a = 2;', 'already been declared', '3:5'],
  ['an unknown module', '\nimport fs from "left-pad";\nfs.x;', 'Cannot import "left-pad"', '2:16'],
  ['a throw after U+2028', 'const s = "\u2028\u2028";\nthrow new Error(s);', 'Error', '2:7'],
  [
    'a missing export',
    'import {\n  nope,\n} from "stdlab/text";\nnope();',
    'no export named "nope"',
    '2:3',
  ],
  [
    'an error inside a library',
    'import { utf8 } from "stdlab/text";\n\nutf8.view(Uint8Array.of(0xff));',
    'EncodingError',
    '3:6',
  ],
];
for (const [name, code, message, place] of faults) {
  test(`${name} points at the visitor's line`, async ({ page }) => {
    await runSnippet(page, code, 'Failed');
    await expect(output(page)).toContainText(message);
    await expect(output(page)).toContainText(`snippet.ts:${place}`);
    await expect(page.getByRole('button', { name: `Go to line ${parseInt(place)}` })).toBeVisible();
  });
}

test('picking an example keeps what was typed as a draft', async ({ page }) => {
  await page.goto('play/');
  await typeSnippet(page, '// my own work');
  await page.getByLabel('Example').selectOption({ label: 'Printing values' });
  await expect(editorText(page)).toContainText('Printing values');
  await page.getByRole('button', { name: 'Saved' }).click();
  await page.getByRole('button', { name: /^my own work/ }).click();
  await expect(editorText(page)).toHaveText('// my own work');
});

test('Escape and then Tab leave the editor', async ({ page }) => {
  await openSnippet(page, 'x');
  await editorText(page).click();
  await page.keyboard.press('Escape');
  await page.keyboard.press('Tab');
  await expect(page.getByRole('separator', { name: 'Editor width' })).toBeFocused();
});

test('the libraries import, statically or not, and views print with their bytes', async ({
  page,
}) => {
  await runSnippet(
    page,
    `import { utf16le } from 'stdlab/text';
     const { FileSystem } = await import('stdlab/fs');
     console.log(utf16le.from('é!'), typeof FileSystem);`,
  );
  await expect(output(page)).toContainText("UTF-16LE 'é!' <E9 00 21 00> function");
});

test('the editor completes, documents and checks the libraries', async ({ page }) => {
  await openSnippet(
    page,
    "import { utf8 } from 'stdlab/text';\nconst n: string = utf8.from('').byteLength;\n",
  );
  await page.locator('.squiggly-error').waitFor();
  await expect(page.locator('.squiggly-error')).toHaveCount(1);
  await editorText(page).click();
  await page.keyboard.press('F8');
  await expect(page.locator('.marker-widget')).toContainText("'number' is not assignable");
  await page.keyboard.press('Escape');

  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.type("utf8.from('').countGr");
  await expect(page.locator('.suggest-widget')).toContainText('countGraphemes');
  await page.keyboard.press('Enter');
  await page.keyboard.press('ControlOrMeta+k');
  await page.keyboard.press('ControlOrMeta+i');
  await expect(page.locator('.monaco-hover:visible')).toContainText(
    /countGraphemes\(\): number\s*\w/,
  );
});

test('a run waits for a main() that nobody awaits', async ({ page }) => {
  await runSnippet(
    page,
    `async function main() {
       const worker = new Worker(URL.createObjectURL(new Blob(['setTimeout(() => postMessage(7), 300)'])));
       console.log('got', await new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data))));
     }
     void main();`,
  );
  await expect(output(page)).toContainText('got 7');
});

test('a run starts on a clean page, also when the terminal grows for it', async ({ page }) => {
  await runSnippet(page, 'console.log("first long line\\nsecond"); show("x");');
  await expect(page.getByRole('figure')).toBeVisible();
  await typeSnippet(page, 'console.log("a")');
  await runButton(page).click();
  await expect(page.locator('.xterm-rows')).toHaveText(/^a\s*\/ \$\s*$/);
});

test('the editor knows the types of Node and of JSON files, and asks for no annotations', async ({
  page,
}) => {
  await openSnippet(
    page,
    `import os from 'node:os';
     import { readFile } from 'fs/promises';
     import settings from './settings.json' with { type: 'json' };
     const fs = require('fs');
     const assert = require('node:assert');
     function sizeOf(path) { assert(path); return fs.statSync(path).size; }
     setTimeout(() => process.exit(Buffer.from(os.EOL + __dirname).length), 1).unref();
     console.log(sizeOf(process.argv[2]), (await readFile('a', 'utf8')).trim(), import.meta.dirname);
     fs.readFileSync(settings.name).nothing;`,
  );
  await enter(page, `echo '{ "name": "a" }' > settings.json`);
  await editorText(page).click();
  await expect(async () => {
    await page.keyboard.press('F8');
    await expect(page.locator('.marker-widget')).toContainText(/'nothing'.*Buffer/, {
      timeout: 500,
    });
  }).toPass();
  await expect(page.locator('.squiggly-error')).toHaveCount(1);
});

test('an exit code fails the run, and the shell runs scripts', async ({ page }) => {
  const script = `console.log({ args: process.argv.slice(2) }, fs.readFileSync(0, 'utf8'), process.cwd());
    fs.statSync('missing');`;
  await runSnippet(
    page,
    `require('fs').writeFileSync('s.js', "const fs = require('fs');" + ${JSON.stringify(script)});
     process.exit(3);`,
    'Failed',
  );
  await expect(output(page)).toContainText('Exit code 3.');
  await enter(page, 'cd data; node ../s.js x < a.txt > out');
  await expect(output(page)).toContainText(/ENOENT.*stat 'missing'\s*at \/s\.js:2:8/);
  await enter(page, 'clear; cat out');
  await expect(output(page)).toContainText(/\{ args: \[ 'x' \] \} This is a\.\s*\/data/);
});

test('Wasmer still finds its random bytes beside a `process`', async ({ page }) => {
  const guest = command(
    '(drop (call $random_get (i32.const 0) (i32.const 8)))',
    imports('random_get', 'i32 i32'),
  );
  await runSnippet(
    page,
    `import { runWasi } from 'stdlab/wasi';
     const { exitCode, trap } = await runWasi(Uint8Array.of(${guest}));
     console.log(globalThis.process === process, exitCode, trap);`,
  );
  await expect(output(page)).toContainText('true 0 null');
});

test('Find races takes the snippet and its files to the race lab', async ({ page }) => {
  await page.goto('play/');
  await page
    .getByLabel('Example')
    .selectOption({ label: 'Node: an ordinary script, with a race in it' });
  await expect(editorText(page)).toContainText('countVisit');
  await page.getByRole('button', { name: 'Find races' }).click();
  await expect(page.getByTestId('finding').filter({ hasText: 'snippet.ts:8' })).not.toHaveCount(0);

  // Runs that shared a module, a global or real time would differ, and so seem to race.
  await openSnippet(
    page,
    `import { next } from './count.js';
     import { randomUUID } from 'crypto';
     import { open } from 'fs/promises';
     globalThis.runs = (globalThis.runs ?? 0) + 1;
     await new Promise((resolve) => setTimeout(resolve, 3_600_000));
     console.log(next(), runs, Date.now(), randomUUID(), (await open('latest')).fd);`,
  );
  await enter(page, "echo 'let n = 0; exports.next = () => ++n' > count.js");
  await expect(treeItem(page, 'count.js')).toBeVisible();
  await page.getByRole('button', { name: 'Find races' }).click();
  await expect(page.getByTestId('safe')).toBeVisible();
});
