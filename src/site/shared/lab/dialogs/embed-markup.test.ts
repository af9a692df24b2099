import { evaluate } from '@mdx-js/mdx';
import { decodeHTML } from 'entities';
import MarkdownIt from 'markdown-it';
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import * as jsxRuntime from 'react/jsx-runtime';
import { expect, test } from 'vitest';
import { embedMarkup } from './embed-markup.ts';

const tagFor = (kind, text, exact = true) =>
  embedMarkup({
    kind,
    root: 'https://example.org/',
    fragment: 'state=1.x',
    content: { text, exact },
  }).tag.split('</script>\n')[1];

test('content stays text in HTML, Markdown and templates', () => {
  expect(tagFor('play', 'a</pre>&\n\n{{b}}\n')).toBe(
    '<std-lab kind="play"><pre>a&lt;/pre&gt;&amp;\n&#10;&#123;{b}}</pre></std-lab>',
  );
});

test('a tag is ASCII, whatever its content', () => {
  expect(tagFor('text', 'naïve 🔥')).toBe(
    '<std-lab kind="text"><pre>na&#239;ve &#128293;</pre></std-lab>',
  );
});

test.each(['a\r\nb', 'a\0', '\ud800', '\na', ''])('%j needs the state as well', (text) => {
  expect(tagFor('text', text)).toContain(' state="1.x"');
});

test('so does content that is only part of the state', () => {
  expect(tagFor('race', 'a', false)).toContain(' state="1.x"');
});

const markupOf = (kind, text) =>
  embedMarkup({ kind, root: '/', fragment: 'state=1.x', content: { text, exact: true } });
const awkward = [
  'const s = `a${1}`;\n\nif (a*b*c < 2) {\n    _x_ = "\\"" + [f](1);\n}',
  'a\n- b\n# c\n1. d\n===\n```\nimport x from "y"\n````\n</std-lab> ~~e~~ &amp;',
];

test.each(awkward)('the tag keeps %j through Markdown', (text) => {
  const html = new MarkdownIt({ html: true }).render(markupOf('play', text).tag);
  const inner = /<pre>([^]*)<\/pre>/.exec(html)[1];
  expect(inner).not.toContain('<');
  expect(decodeHTML(inner)).toBe(text);
});

test.each(awkward)('the Markdown form keeps %j through Markdown and MDX', async (text) => {
  const { markdown } = markupOf('play', text);
  const { default: Page } = await evaluate(markdown, jsxRuntime);
  for (const html of [
    new MarkdownIt({ html: true }).render(markdown),
    renderToStaticMarkup(createElement(Page)),
  ]) {
    const code = /<std-lab kind="play">\s*<pre><code class="language-ts">([^<]*)<\/code>/.exec(
      html,
    );
    expect(decodeHTML(code[1])).toBe(`${text}\n`);
  }
});

test.each([
  ['play', 'a\tb'],
  ['play', 'a \nb'],
  ['text', 'a'],
])('in a fence, the %s lab needs the state for %j', (kind, text) => {
  expect(markupOf(kind, text).markdown).toContain(' state="1.x"');
  expect(markupOf(kind, text).tag).not.toContain('state');
});
