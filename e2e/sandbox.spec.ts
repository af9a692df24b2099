import { editorText, output, runButton, runSnippet } from './support/play.ts';
import { runStatus, typeSnippet } from './support/play.ts';
import { serve } from './support/static-server.ts';
import { expect, test } from './support/test.ts';

/** A snippet that tries each expression and prints the names of those that worked. */
const tryEach = (attempts) => `
  const settled = (target, good) => new Promise((resolve, reject) => {
    target['on' + good] = resolve;
    target.onerror = reject;
  });
  const worked = [];
  for (const [name, attempt] of Object.entries({
    control: () => 1,
    ${Object.entries(attempts).map(([name, code]) => `${name}: () => ${code}`)}
  })) {
    try { await attempt(); worked.push(name); } catch {}
  }
  console.log('worked: [' + worked + ']');`;

test('a snippet reaches no network', async ({ page }) => {
  const server = await serve(() => ({ type: 'text/javascript', body: '' }));
  const url = JSON.stringify(server.url);
  const nested = JSON.stringify(
    `fetch(${url}, { mode: 'no-cors' }).then(() => postMessage(1), (e) => reportError(e))`,
  );
  await runSnippet(
    page,
    tryEach({
      fetch: `fetch(${url}, { mode: 'no-cors' })`,
      xhr: `{ const x = new XMLHttpRequest(); x.open('GET', ${url}); x.send(); return settled(x, 'load'); }`,
      socket: `settled(new WebSocket(${url}.replace('http', 'ws')), 'open')`,
      events: `settled(new EventSource(${url}), 'open')`,
      importScripts: `importScripts(${url})`,
      import: `eval('import(${url})')`,
      font: `new FontFace('f', 'url(${server.url})').load()`,
      nestedWorker: `{ const w = new Worker(URL.createObjectURL(new Blob([${nested}])));
        w.addEventListener('error', (event) => event.preventDefault()); return settled(w, 'message'); }`,
    }),
  );
  await expect(output(page)).toContainText('worked: [control]');
  expect(server.requests).toEqual([]);
  server.close();
});

test('a snippet reaches no storage and no part of the page @main', async ({ page }) => {
  await page.context().addInitScript(() => {
    new BroadcastChannel('shared').onmessage = () => (document.title = 'reached');
  });
  await runSnippet(
    page,
    tryEach({
      indexedDB: `settled(indexedDB.open('stdlab'), 'success')`,
      caches: `caches.keys()`,
      files: `navigator.storage.getDirectory()`,
      localStorage: `localStorage.length`,
      document: `document.title`,
      parent: `parent.location`,
      postMessage: `postMessage('to the frame')`,
    }) + `new BroadcastChannel('shared').postMessage(1); console.log('origin', self.origin);`,
  );
  await expect(output(page)).toContainText('worked: [control]');
  await expect(output(page)).toContainText('origin null');
  await expect(page).not.toHaveTitle('reached');
});

test('one run leaves nothing behind for the next', async ({ page }) => {
  await runSnippet(page, 'console.log("run", (globalThis.runs = (globalThis.runs ?? 0) + 1))');
  await typeSnippet(page, 'console.log("then", typeof globalThis.runs)');
  await runButton(page).click();
  await expect(output(page)).toContainText('then undefined');
});

test('Stop ends an endless loop at once, and the next run works @main', async ({ page }) => {
  await runSnippet(page, 'console.log("looping"); while (true) {}', 'Running');
  await expect(output(page)).toContainText('looping');
  // Stop waits for nothing, so the run is over before the page's next task.
  const statusAfterStop = await page
    .getByRole('button', { name: 'Stop' })
    .evaluate(async (stop) => {
      stop.click();
      await new Promise((resolve) => setTimeout(resolve));
      return document.querySelector('[data-testid=run-status]').textContent.trim();
    });
  expect(statusAfterStop).toBe('Stopped');
  await expect(editorText(page)).toContainText('while (true) {}');

  await typeSnippet(page, 'console.log("alive", 1 + 1)');
  await runButton(page).click();
  await expect(output(page)).toContainText('alive 2');
});

for (const [name, code] of [
  ['many writes', 'for (let i = 0; ; i++) console.log("line", i);'],
  ['huge writes', 'while (true) console.log("x".repeat(5e7));'],
]) {
  test(`a flood of ${name} is cut with a notice, and the page still answers`, async ({ page }) => {
    await runSnippet(page, code, 'Running');
    await expect(output(page)).toContainText('Output was cut here: a run can print 1,000,000');
    await page.getByRole('button', { name: 'Stop' }).click();
    await expect(runStatus(page)).toHaveText('Stopped');
  });
}

test('output is only ever text, in colour', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto('play/');
  await page.evaluate(() => navigator.clipboard.writeText('mine'));
  await runSnippet(
    page,
    String.raw`console.log('<img src=x onerror="document.title=1"><b>bold</b>');
      console.log('\x1b]8;;https://example.org\x07link\x1b]8;;\x07');
      console.log('\x1b]52;c;' + btoa('theirs') + '\x07', '\x9d52;c;eA==\x9c', '\x1b[2J');
      console.log('\x1b[31mred\x1b[0m');`,
  );
  await expect(output(page)).toContainText('<img src=x onerror="document.title=1"><b>bold</b>');
  await expect(output(page)).toContainText('␛]8;;https://example.org␇link');
  await expect(output(page)).toContainText('␛]52;c;dGhlaXJz␇ \\x9d52;c;eA==\\x9c ␛[2J');
  await expect(output(page).locator('img, b, a')).toHaveCount(0);
  await expect(output(page).locator('.xterm-fg-1')).toHaveText('red');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('mine');
});

test('a failed run keeps what was typed, also across a reload', async ({ page }) => {
  await page.goto('play/');
  await typeSnippet(page, 'const deep = (): never => deep(); deep();');
  await runButton(page).click();
  await expect(output(page)).toContainText('RangeError');
  await expect(editorText(page)).toContainText('const deep');
  await page.reload();
  await expect(editorText(page)).toContainText('const deep');
});

test('a part that cannot be loaded is named with its cause, and the next run tries again', async ({
  page,
}) => {
  const answers = {
    'the server is out of reach': (route) => route.abort(),
    'the server answered 503': (route) => route.fulfill({ status: 503 }),
    'the server does not have it': (route) => route.fulfill({ status: 404 }),
  };
  const part = /sandbox-node/;
  await page.goto('play/');
  for (const [cause, answer] of Object.entries(answers)) {
    await page.route(part, answer);
    await runSnippet(page, 'console.log(require("path").extname("a.loaded"))', 'Failed');
    await expect(output(page)).toContainText(`could not load Node’s modules: ${cause}`);
    await page.unroute(part);
  }
  await runButton(page).click();
  await expect(runStatus(page)).toHaveText('Finished');
  await expect(output(page)).toContainText('.loaded');
});

test('a host that answers for the runtime with a web page fails the run', async ({ page }) => {
  await page.route(/sandbox-runtime/, (route) =>
    route.fulfill({ contentType: 'text/html', body: '<!doctype html>' }),
  );
  await page.goto('play/');
  await runSnippet(page, 'console.log(1)', 'Failed');
  await expect(output(page)).toContainText('could not load its runtime: the server does not');
});
