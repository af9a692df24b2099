/** The link parameter as which each kind of lab takes an element's content. */
const contentNames = new Map([
  ['play', 'code'],
  ['bench', 'code'],
  ['text', 'text'],
  ['race', 'entries'],
]);

/** Attributes that mean something to a lab, and not only to the element. */
const isParameter = /^(?!(class|hidden|id|style|theme|title)$)[a-z]+$/;

export const kinds = [...contentNames.keys()];

/** The fragment that opens a lab on an element's content and attributes. */
export function fragmentOf(element: Element, kind: string): string {
  const params = new Map<string, string>();
  const content = contentOf(element, kind);
  if (content) params.set(contentNames.get(kind)!, content);
  for (const { name, value } of element.attributes) {
    if (isParameter.test(name)) params.set(name, value);
  }
  return [...params].map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join('&');
}

function contentOf(element: Element, kind: string): string {
  const block = element.querySelector('pre code') ?? element.querySelector('pre');
  const copy = (block ?? element).cloneNode(true) as Element;
  // Some highlighters end their lines with an element.
  for (const lineBreak of copy.querySelectorAll('br')) lineBreak.replaceWith('\n');
  // To the inspector, every space in a <pre> is part of the text.
  return block && kind === 'text' ? copy.textContent : dedent(copy.textContent);
}

/** Drops the blank lines around a text, and the indentation that its lines share. */
function dedent(text: string): string {
  const lines = text.replace(/^([ \t]*\n)+|[ \t\n]+$/g, '').split('\n');
  const indents = lines.map((line) => line.search(/[^ \t]/)).filter((indent) => indent >= 0);
  const shared = Math.min(...indents);
  return lines.map((line) => line.slice(shared)).join('\n');
}
