import MarkdownIt, { type Token } from 'markdown-it';
import { parseFenceInfo, renderFence } from './fences.ts';
import { renderFigure, type Figures } from './figures.ts';

/** A heading, with the prose that follows it. */
export interface Passage {
  readonly level: number;
  readonly id: string;
  readonly heading: string;
  readonly paragraphs: string[];
}

// Raw HTML stays text, so that a stray `<tag>` in a doc comment cannot break a page.
const markdown = new MarkdownIt({ html: false });
Object.assign(markdown.renderer.rules, {
  fence: (tokens: Token[], at: number) =>
    renderFence(parseFenceInfo(tokens[at].info), tokens[at].content),
  figure: (tokens: Token[], at: number, _options: unknown, { figures }: { figures: Figures }) => {
    const caption = markdown.renderer.renderInline(tokens[at].children!, markdown.options, {});
    return renderFigure(figures, tokens[at].info, caption);
  },
  table_open: () => '<div class="table-scroll" tabindex="0"><table class="data-table">',
  table_close: () => '</table></div>\n',
});

export function parseMarkdown(source: string): Token[] {
  return markdown.parse(source, {}).map(readFigure);
}

/** A ```` ```figure name ```` block places that figure, and holds its caption. */
function readFigure(token: Token): Token {
  const [kind, name = ''] = token.info.trim().split(/\s+/);
  if (token.type !== 'fence' || kind !== 'figure') return token;
  const [{ children }] = markdown.parseInline(token.content.trim(), {});
  return Object.assign(token, { type: 'figure', info: name, children });
}

/** Passes the target of each link through `rewrite`. */
export function rewriteLinks(tokens: Token[], rewrite: (href: string) => string): Token[] {
  for (const token of tokens.flatMap(({ children }) => children ?? [])) {
    if (token.type === 'link_open') token.attrSet('href', rewrite(String(token.attrGet('href'))));
  }
  return tokens;
}

/** Renders a page, giving each heading an id. */
export function renderMarkdown(
  tokens: Token[],
  figures: Figures,
): { html: string; passages: Passage[] } {
  const passages: Passage[] = [];
  tokens.forEach((token, at) => {
    const opener = tokens[at - 1];
    if (token.type !== 'inline' && token.type !== 'figure') return;
    if (opener?.type !== 'heading_open')
      return void passages.at(-1)?.paragraphs.push(textOf(token));
    const heading = textOf(token);
    const id = uniqueId(heading, passages);
    opener.attrSet('id', id);
    passages.push({ level: Number(opener.tag.slice(1)), id, heading, paragraphs: [] });
  });
  return { html: markdown.renderer.render(tokens, markdown.options, { figures }), passages };
}

function textOf({ children }: Token): string {
  return (children ?? [])
    .map(({ type, content }) => (type === 'softbreak' ? ' ' : content))
    .join('');
}

/** The id that GitHub gives a heading, so that a link works in both places. */
function uniqueId(heading: string, earlier: Passage[]): string {
  const base = heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
  let id = base;
  const isTaken = (): boolean => id === 'main' || earlier.some((passage) => passage.id === id);
  for (let count = 1; isTaken(); count++) id = `${base}-${count}`;
  return id;
}
