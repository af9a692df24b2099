import { dedent } from './dedent.ts';

/** The link parameter as which each kind of lab takes an element's content. */
export const contentNames = new Map([
  ['play', 'code'],
  ['bench', 'code'],
  ['text', 'text'],
  ['race', 'entries'],
]);

/** Attributes that mean something to a lab, and not only to the element. */
const isParameter = /^(?!(class|edited|hidden|id|style|theme|title)$)[a-z]+$/;

/** Children that are not the content, but a file or the program. */
export const attachedChildren = '[data-file],[data-program]';

/** The fragment that opens a lab on an element's content and attributes. */
export function fragmentOf(element: Element, kind: string): string {
  const params = new Map<string, string>();
  const contentName = contentNames.get(kind)!;
  const isOnlyFallback = element.matches(`[state],[src],[scenario],[hex],[${contentName}]`);
  const content = !isOnlyFallback && contentOf(element, kind === 'text');
  if (content) params.set(contentName, content);
  for (const { name, value } of element.attributes) {
    if (isParameter.test(name)) params.set(name, value);
  }
  return [...params].map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join('&');
}

/** The text of an element's code block, or else all of its text. Throws if Markdown has changed it. */
export function contentOf(element: Element, keepsSpaces = false): string {
  const copy = element.cloneNode(true) as Element;
  for (const child of copy.querySelectorAll(attachedChildren)) child.remove();
  const text = textOf(copy);
  // To the inspector, every space in a <pre> is part of the text.
  return keepsSpaces && copy.querySelector('pre') ? text : dedent(text);
}

/** Reads through a highlighter's markup, which it changes: give it a copy. */
export function textOf(copy: Element): string {
  const pre = copy.querySelector('pre') ?? copy;
  const hasOwnText = [...pre.childNodes].some((node) => node instanceof Text && node.data.trim());
  const code = !hasOwnText && pre.querySelector(':scope > code, :scope > :not(p) code');
  // Markdown makes these of the backticks, stars and blank lines in code that has no fence.
  if (!code && pre.querySelector('code,em,strong,p+p')) {
    throw new Error('has Markdown formatting in its code. Put the code in a fenced block.');
  }
  const block = code || pre;
  // Highlighters end a line with a <br>, or make it a <div>, and some put its number in it.
  for (const number of block.querySelectorAll('[aria-hidden=true]:not(br)')) number.remove();
  for (const lineBreak of block.querySelectorAll('br')) lineBreak.replaceWith('\n');
  for (const line of block.querySelectorAll(':scope > div + div')) {
    if (line.previousSibling!.textContent!.at(-1) !== '\n') line.before('\n');
  }
  return block.textContent;
}
