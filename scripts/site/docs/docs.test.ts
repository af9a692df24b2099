import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { checkLinks } from '../check-links.ts';
import { labPages } from '../labs.ts';
import { renderDocs } from './docs.ts';
import { docPages, searchEntries } from './pages.ts';
import { readDocSources } from './sources.ts';

const frames = ['first', 'second'].map((label) => ({
  label,
  summary: `The ${label} summary`,
  picture: `The ${label} picture`,
}));
const figures = new Map([['pair', { control: 'slider', label: 'Which', start: 1, frames }]]);

async function docsFrom(files) {
  const content = await mkdtemp(join(tmpdir(), 'stdlab-content-'));
  onTestFinished(() => rm(content, { recursive: true }));
  for (const [path, text] of Object.entries(files)) {
    await mkdir(dirname(join(content, path)), { recursive: true });
    await writeFile(join(content, path), text);
  }
  return renderDocs(await readDocSources(content), figures);
}

test('one file makes a guide, with its place in the navigation, contents and search', async () => {
  const docs = await docsFrom({
    'guides/added.md': '# Added <b>\r\n\r\nHello.\r\n\r\n## A `part`\r\n\r\nZebra.',
    'guides/first.md': '---\norder: 1\n---\n# First',
  });
  const [index, first, added] = docPages(docs);
  expect([first.path, added.path]).toEqual(['guide/first/', 'guide/added/']);
  expect(index.main).toContain('<a href="./added/">Added &#60;b&#62;</a>');
  expect(added.main).toContain('<a href="#a-part">A part</a>');
  expect(searchEntries(docs).at(-1)).toMatchObject({ id: 'guide/added/#a-part', text: 'Zebra.' });
});

test("a folder's fragments join the page of the same name", async () => {
  const docs = await docsFrom({
    'limits.md': '# Limits',
    'limits/a.md': '## A',
    'limits/b.md': '## A',
  });
  expect(docs.map(({ passages }) => passages.map(({ id }) => id))).toEqual([
    ['limits', 'a', 'a-1'],
  ]);
});

test('a live block becomes an embed that holds its code as text', async () => {
  const [{ html }] = await docsFrom({
    'a.md': '# A\n```text live kind="text" hex="C3 A9"\n<i>\n```',
  });
  expect(html).toContain(
    '<std-lab kind="text" hex="C3 A9"><pre tabindex="0"><code>&#60;i&#62;</code>',
  );
});

test.each([
  ['c', 'int x;'],
  ['python', 'import os'],
])('a live block of %s is highlighted, and names its language', async (language, code) => {
  const [{ html }] = await docsFrom({
    'a.md': `# A\n~~~${language} live\n${code}\n~~~\n~~~output\n1\n~~~`,
  });
  expect(html).toContain(`<std-lab kind="play" lang="${language}"><pre tabindex="0" lang="en">`);
  expect(html).toContain('</std-lab>\n<figure class="output">');
  expect(html).toContain('<span class="syntax-');
});

test('a figure is drawn in its starting state, with a caption that links and is searched', async () => {
  const docs = await docsFrom({
    'guides/a.md': '# A\n```figure pair\nSee [zebras](../b.md).\n```',
    'b.md': '# B',
  });
  const { html } = docs.find(({ slug }) => slug === 'a');
  expect(html).toContain('The second picture');
  expect(html).not.toContain('The first picture');
  expect(html).toContain('<figcaption>See <a href="../b/">zebras</a>.</figcaption>');
  expect(searchEntries(docs).map(({ text }) => text)).toContain('See zebras.');
});

test.each([
  ['```figure pear\nA caption.\n```', 'has no figure pear'],
  ['```figure pair\n```', 'needs a caption'],
])('a figure that is unknown or has no caption fails the build', async (block, message) => {
  await expect(docsFrom({ 'a.md': `# A\n${block}` })).rejects.toThrow(message);
});

test.each([
  ['../b.md#there', true],
  ['/text/#text=x', true],
  ['https://example.org/', true],
  ['#a', true],
  ['b.md', false],
  ['../b.md#elsewhere', false],
  ['/txet/', false],
  ['#gone', false],
])('a link to %s is sound: %s', async (href, isSound) => {
  const docs = await docsFrom({ 'guides/a.md': `# A\n[x](${href})`, 'b.md': '# B\n## There' });
  const check = () => checkLinks([...labPages, ...docPages(docs)], []);
  if (isSound) expect(check).not.toThrow();
  else expect(check).toThrow('/guide/a/ links to');
});
