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

test.each(['a\r\nb', 'a\0', '\ud800', '\na', ''])('%j needs the state as well', (text) => {
  expect(tagFor('text', text)).toContain(' state="1.x"');
});

test('so does content that is only part of the state', () => {
  expect(tagFor('race', 'a', false)).toContain(' state="1.x"');
});
