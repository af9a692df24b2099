import { fromRoot } from '../../scripts/build/paths.ts';
import { serve, serveFolder } from '../support/static-server.ts';
import { expect, test as base } from '@playwright/test';
import { launchFirefox, press, textOf } from './firefox.ts';

/* eslint-disable no-empty-pattern -- Playwright reads a fixture's needs from this pattern */
const test = base.extend({
  tab: async ({}, use) => {
    const firefox = await launchFirefox();
    const tab = await firefox.newPage();
    tab.setDefaultTimeout(60_000);
    await use(tab);
    await firefox.close();
  },
  site: async ({}, use) => {
    const server = await serveFolder(fromRoot('dist/site'), '/lab/');
    await use(server);
    server.close();
  },
});

const output = '[data-testid=output]';
const expectText = (scope, selector) => expect.poll(() => textOf(scope, selector));

async function replaceSnippet(tab, code) {
  await tab.locator('.monaco-editor .view-lines').click();
  await tab.keyboard.down('Control');
  await tab.keyboard.press('a');
  await tab.keyboard.up('Control');
  await tab.keyboard.type(code);
}

const jobs = {
  async 'a snippet is checked, run, stopped and blamed'(tab, url) {
    const code = `import { utf8 } from 'stdlab/text';
      const count: string = utf8.from('🇺🇸'.repeat(999)).countGraphemes();
      using file = fs.root.createFile('x');
      console.log(count, await fetch('${url}', { mode: 'no-cors' }).then(() => 'online', () => 'cut off'));
      while (true) {}`;
    await tab.goto(`${url}play/#code=${encodeURIComponent(code)}`);
    await tab.waitForSelector('.squiggly-error');
    await press(tab, 'Run');
    await expectText(tab, output).toContain('999 cut off');
    await press(tab, 'Stop');
    await replaceSnippet(tab, '\nnull.x;');
    await press(tab, 'Run');
    await expectText(tab, output).toMatch(/TypeError.*snippet\.ts:2:/);
  },

  async 'text is inspected'(tab, url) {
    await tab.goto(`${url}text/#hex=65CC81F09F94A5FF`);
    await expectText(tab, '[data-testid=count-bytes]').toBe('8');
    await expectText(tab, '[data-testid=count-graphemes]').toBe('3');
    await tab.locator('::-p-text(U+1F525)').click();
    await expectText(tab, 'main').toMatch(/fire/i);
  },

  async 'a WASI program meets a deleted directory'(tab, url) {
    await tab.goto(`${url}race/#scenario=wasi-list`);
    await expectText(tab, 'main').toMatch(/fd_readdir.*ENOENT/);
  },

  async 'two snippets are timed and charted'(tab, url) {
    await tab.goto(`${url}bench/`);
    await press(tab, 'Run');
    await tab.waitForSelector('canvas[aria-label*=Map]');
    await expectText(tab, 'table').toMatch(/Map \(300\) ?[\d.]+ [nµm]s/);
  },
};

for (const [name, job] of Object.entries(jobs)) test(name, ({ tab, site }) => job(tab, site.url));

test('all four work with the server gone, after one visit', async ({ tab, site }) => {
  test.slow();
  await tab.goto(site.url);
  await expectText(tab, '#offline-status').toBe('Ready for offline use');
  site.close();
  for (const job of Object.values(jobs)) await job(tab, site.url);
});

test('C and Python run, and a finding names its line', async ({ tab }) => {
  test.slow();
  // The export, which has the languages.
  const url = process.env.STDLAB_TEST_URL;
  for (const lang of ['python', 'c']) {
    await tab.goto('about:blank');
    await tab.goto(`${url}play/#lang=${lang}`);
    await press(tab, 'Run');
    await expect.poll(() => textOf(tab, output), { timeout: 180_000 }).toContain('a.txt 11');
  }
  await press(tab, 'Find races');
  await tab.waitForSelector('[data-testid=finding]', { timeout: 180_000 });
  await expectText(tab, '[data-testid=finding]').toMatch(/at fstatat ← main \(snippet\.c:17/);
});

test('an embed runs on another origin', async ({ tab, site }) => {
  const body = `<!doctype html><script src="${site.url}embed.js" defer></script>
    <std-lab><pre>console.log(6 * 7)</pre></std-lab>`;
  const host = await serve(() => ({ type: 'text/html', body }));
  await tab.goto(host.url);
  await tab.waitForSelector('std-lab > pre', { hidden: true });
  const lab = await tab.waitForFrame((frame) => frame.url().includes('/embed/play/'));
  await press(lab, 'Run');
  await expectText(lab, output).toContain('42');
  host.close();
});
