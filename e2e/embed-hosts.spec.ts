import { zipSync } from 'fflate';
import { listGuest } from '../dist/lib/wasi/index.js';
import { embedded, test as base } from './support/host-page.ts';
import { editorText, openSnippet, output, runButton } from './support/play.ts';
import { entries } from './support/race.ts';
import { reactSite } from './support/react-host.ts';
import { expect } from './support/test.ts';

/** Adds `complaints`: what the page and its frames have logged as errors. */
const test = base.extend({
  complaints: async ({ page }, use) => {
    const complaints = [];
    page.on('console', (message) => {
      const isIcon = message.location().url.endsWith('favicon.ico');
      if (message.type() === 'error' && !isIcon) complaints.push(message.text());
    });
    await use(complaints);
  },
});

const fence = (code, language = 'ts') => `\`\`\`${language}\n${code}\n\`\`\``;
const snippetOf = (lab) => lab.getByRole('textbox', { name: 'Snippet' });
const nextPage = (page) => page.getByRole('button', { name: 'Next page' }).click();

async function expectToPrint(lab, text) {
  await runButton(lab).click();
  await expect(output(lab)).toContainText(text);
}

for (const wrapsBlocks of [false, true]) {
  test(`React hydrates and navigates around upgraded ${wrapsBlocks ? 'wrapped' : 'bare'} blocks`, async ({
    page,
    openHost,
    complaints,
  }) => {
    const { body, files } = await reactSite(
      [
        `${fence('console.log(6 * 7)')}\n\n- In a list:\n\n${fence('2').replace(/^/gm, '  ')}\n\nEnd`,
        `${fence('console.log("reused")')}\n\nEnd`,
        `${fence('ls', 'sh')}\n\nEnd`,
        'Only prose',
      ],
      { wrapsBlocks },
    );
    await openHost(body, { files, scriptAttributes: 'defer data-upgrade=".language-ts"' });
    // The labs are up before React starts, which is the order that can spoil hydration.
    await expect(snippetOf(embedded(page, 0))).toBeVisible();
    await expect(snippetOf(embedded(page, 1))).toBeVisible();
    const served = await page.evaluate(async () => {
      const html = await (await fetch('/')).text();
      return new DOMParser().parseFromString(html, 'text/html').getElementById('root').outerHTML;
    });
    expect(await page.locator('#root').evaluate((root) => root.outerHTML)).toBe(served);

    await page.evaluate(() => window.hydrate());
    const first = page.locator('std-lab', { hasText: '6 * 7' });
    await expectToPrint(first.frameLocator('iframe'), '42');
    await expect(page.locator('code').first()).toBeHidden();
    const gapBelow = async () => {
      const [lab, list] = [await first.boundingBox(), await page.locator('ul').boundingBox()];
      return list.y - (lab.y + lab.height);
    };
    await expect.poll(gapBelow).toBe(16);

    await nextPage(page);
    await expect(page.locator('std-lab')).toHaveCount(1);
    await expectToPrint(embedded(page), 'reused');
    await nextPage(page);
    await expect(page.locator('std-lab')).toHaveCount(0);
    await expect(page.locator('code')).toBeVisible();
    await nextPage(page);
    await expect(page.getByText('Only prose')).toBeVisible();
    await nextPage(page);
    await expect(page.locator('std-lab')).toHaveCount(2);
    expect(complaints).toEqual([]);
  });
}

test("the Embed button's Markdown form works in MDX, and says when it is edited", async ({
  page,
  openHost,
  complaints,
}) => {
  const code = 'const a = 2;\n\nif (a < 3) {\n  console.log(`${a*a*a} \\`{x}\\``);\n}';
  await openSnippet(page, code);
  await page.getByRole('button', { name: 'Embed' }).click();
  const markdown = await page.getByRole('textbox', { name: 'Markdown and MDX' }).inputValue();
  const { body, files } = await reactSite([markdown, 'Only prose']);
  await openHost(body, { files, script: 'data:,' });
  const [element, lab] = [page.locator('std-lab'), embedded(page)];
  await expect(snippetOf(lab)).toHaveValue(code);
  await page.evaluate(() => window.hydrate());
  await expectToPrint(lab, '8 `{x}`');
  await expect(element).not.toHaveAttribute('edited');

  await snippetOf(lab).click();
  await editorText(lab).click();
  await page.keyboard.insertText('// mine');
  await expect(element).toHaveAttribute('edited');
  await expect(editorText(lab)).toContainText('// mine');
  await lab.getByRole('button', { name: 'Reset' }).click();
  await expect(element).not.toHaveAttribute('edited');
  await nextPage(page);
  await expect(page.getByText('Only prose')).toBeVisible();
  expect(complaints).toEqual([]);
});

test('an element that changes while off the page waits until it is back', async ({
  page,
  openHost,
  complaints,
}) => {
  await openHost('<std-lab><pre>before</pre></std-lab>');
  await expect(snippetOf(embedded(page))).toHaveValue('before');
  await page.locator('std-lab').evaluate(async (element) => {
    element.remove();
    element.firstChild.textContent = 'after';
    await new Promise(requestAnimationFrame);
    document.body.append(element);
  });
  await expect(snippetOf(embedded(page))).toHaveValue('after');
  expect(complaints).toEqual([]);
});

test('code that Markdown has changed is refused, not run', async ({
  page,
  openHost,
  complaints,
}) => {
  const { body, files } = await reactSite(['<std-lab><pre>console.log(`a` + 1)</pre></std-lab>']);
  await openHost(body, { files });
  await expect.poll(() => complaints.join()).toContain('Put the code in a fenced block');
  await expect(page.locator('std-lab iframe')).toHaveCount(0);
  await expect(page.getByText('console.log(')).toBeVisible();
});

test("an upgrade reads through a highlighter's lines, and passes on the language", async ({
  page,
  openHost,
}) => {
  const line = (text) => `<div><div aria-hidden="true">7</div><div>${text}</div></div>`;
  await openHost(
    `<div><figure><pre data-language="ts"><code>${['a', '\n', '  b', 'c'].map(line).join('')}</code></pre></figure></div>
    <div class="language-py"><div><pre><code>print(1)</code></pre></div></div>
    <div><pre><code class="hljs language-c">int a;</code></pre></div>
    <div class="language-cpp"><pre>int b;</pre></div>`,
    { scriptAttributes: 'defer data-upgrade="pre"' },
  );
  await expect(snippetOf(embedded(page))).toHaveValue('a\n\n  b\nc');
  const languages = (labs) => labs.map((lab) => lab.getAttribute('lang'));
  expect(await page.locator('std-lab').evaluateAll(languages)).toEqual([null, 'python', 'c', null]);
  await page.locator('std-lab').nth(2).scrollIntoViewIfNeeded();
  await expect(page.locator('std-lab[lang=c] iframe')).toHaveAttribute('src', /[#&]lang=c&/);
});

test('a snippet takes its code and files from children and from URLs', async ({
  page,
  openHost,
}) => {
  const code = `import { readFileSync as read, readdirSync as list } from 'node:fs';\r
    import { twice } from './lib/twice.ts';\r
    console.log(twice(4), list('/').sort().join(), JSON.stringify(read('note.txt', 'utf8')));\r
    console.log(read('raw.bin', 'hex'), read('zipped/a', 'utf8'));`;
  await openHost(
    `<std-lab src="/main.ts" files="/tree.zip">
      <pre data-file="lib/twice.ts">export const twice = (n: number) => 2 * n;</pre>
      <div data-file="note.txt"><pre><code>one\n  two\n</code></pre></div>
      <a data-file="raw.bin" href="raw.bin">raw.bin</a><i data-file="empty/"></i>
    </std-lab>`,
    {
      files: {
        '/main.ts': Buffer.from(`\ufeff${code}`, 'utf16le'),
        '/raw.bin': Buffer.of(0xff, 0, 0x0d),
        '/tree.zip': zipSync({ 'zipped/a': Buffer.from('unpacked') }),
      },
    },
  );
  const lab = embedded(page);
  await expectToPrint(lab, '8 empty,lib,note.txt,raw.bin,zipped "one\\n  two\\n"');
  await expect(output(lab)).toContainText('ff000d unpacked');
  await expect(lab.getByRole('tab')).toHaveText(['Snippet', 'twice.ts', 'note.txt', 'raw.bin']);
  await expect(page.locator('std-lab')).not.toHaveAttribute('edited');

  await page.locator('[data-file="lib/twice.ts"]').evaluate((file) => {
    file.textContent = 'export const twice = () => "changed";';
  });
  await expectToPrint(lab, 'changed empty');
});

test('a race takes its program and files, and the inspector a file', async ({ page, openHost }) => {
  const tree = '<pre data-file="logs/first.log">1</pre><pre data-file="logs/second.log">2</pre>';
  await openHost(
    `<std-lab kind="race" program="/list.wasm">${tree}</std-lab>
    <std-lab kind="race" args="logs"><pre data-program>
      import { readdirSync } from 'node:fs';
      console.log('found', readdirSync(process.argv[2]).sort().join('+'));
    </pre>${tree}</std-lab>
    <std-lab kind="race" platform="linux">${tree}</std-lab>
    <std-lab kind="text" src="/odd.txt"></std-lab>`,
    { files: { '/list.wasm': listGuest.bytes(), '/odd.txt': Buffer.of(0x61, 0x0d, 0x0a, 0xff) } },
  );
  const open = async (index) => {
    await page.locator('std-lab').nth(index).scrollIntoViewIfNeeded();
    return embedded(page, index);
  };
  const wasm = await open(0);
  await runButton(wasm).first().click();
  await expect(wasm.locator('main')).toContainText(/second\.log[^]*path_open logs[^]*exit 0/);
  const script = await open(1);
  await runButton(script).first().click();
  await expect(script.locator('main')).toContainText('found first.log+second.log');
  await expect(entries(await open(2))).toContainText([/first\.log/, /second\.log/]);
  await expect((await open(3)).getByTestId('count-bytes')).toHaveText('4');
});

for (const [attributes, children, cause] of [
  ['src="/nope.ts"', '', 'asked for /nope.ts, and got 404'],
  ['src="/index.page"', '', 'and got a web page'],
  ['files="/plain"', '', 'not a zip'],
  ['src="/latin"', '', '/latin: It is not valid UTF-8'],
  ['kind="race" directory="b"', '<p data-file="a/x"></p>', 'no directory "b"'],
  ['kind="bench"', '<p data-file="a"></p>', 'takes no files'],
]) {
  test(`${attributes} leaves the content showing, and says why`, async ({
    page,
    openHost,
    complaints,
  }) => {
    await openHost(`<std-lab ${attributes}><pre>fallback</pre>${children}</std-lab>`, {
      files: { '/index.page': '<p>', '/plain': 'text', '/latin': Buffer.of(0xe9) },
    });
    await expect.poll(() => complaints.join()).toContain(cause);
    await expect(page.getByText('fallback')).toBeVisible();
  });
}

test('paper gets the code in place of a lab', async ({ page, openHost }) => {
  await openHost('<std-lab><pre>written</pre></std-lab><p></p><pre class="run">upgraded</pre>', {
    scriptAttributes: 'defer data-upgrade=".run"',
  });
  const blocks = [page.getByText('written'), page.locator('.run')];
  for (const block of blocks) await expect(block).toBeHidden();
  await page.emulateMedia({ media: 'print' });
  for (const block of blocks) await expect(block).toBeVisible();
  await expect(page.locator('iframe').filter({ visible: true })).toHaveCount(0);
  await page.emulateMedia({ media: 'screen' });
  await expect(page.locator('iframe').filter({ visible: true })).toHaveCount(2);
});
