import { decodeHTML, decodeHTMLAttribute } from 'entities';
import { blocksOf } from './blocks.ts';

export type Attributes = ReadonlyMap<string, string>;

/** What matters to a check in a document. `line` counts from 1. */
export type Piece = { readonly line: number } & (
  | { type: 'fence'; language: string; meta: string; text: string }
  | { type: 'pre'; attributes: Attributes; text: string }
  | { type: 'open'; name: string; attributes: Attributes }
  | { type: 'close'; name: string }
  | { type: 'heading' }
);

/** A span ends with its paragraph or list item. */
const escapeOrCodeSpan =
  /\\[\\`]|(?<!`)(?<ticks>`+)(?!`)(?:(?!\n[ \t>]*(?:\n|[-*+] |\d+[.)] ))[^])*?(?<!`)\k<ticks>(?!`)/;
const tag = /<(?<slash>\/?)(?<name>[a-z][\w-]*)(?<list>\s(?:"[^"]*"|'[^']*'|[^<>"'])*|)\/?>/;
/** Inline code is among them, so that a tag which it only mentions is passed over. */
const markup = new RegExp(String.raw`<!--|\{/\*|${tag.source}|${escapeOrCodeSpan.source}`, 'i');
const closers: Record<string, string> = { '<!--': '-->', '{/*': '*/}' };

/** The code blocks, headings and tags of Markdown or MDX, in order, without what is commented out. */
export function piecesOf(document: string): Piece[] {
  const source = document.replace(/\r\n?/g, '\n');
  const pieces: Piece[] = [];
  /** How far the source has been read. A comment or a `<pre>` can take this past a block. */
  let at = 0;
  let line = 1;
  let counted = 0;
  function lineAt(offset: number): number {
    for (; counted < offset; counted++) if (source[counted] === '\n') line++;
    return line;
  }

  const lacking = new Set<string>();
  function readUpTo(closer: string | undefined): string | undefined {
    if (!closer || lacking.has(closer)) return undefined;
    const start = at;
    const end = source.indexOf(closer, at);
    if (end < 0) return void lacking.add(closer);
    at = end + closer.length;
    return source.slice(start, end);
  }

  function readMarkupBefore(end: number): void {
    while (at < end) {
      const found = markup.exec(source.slice(at, end));
      if (!found) return;
      const whole = found[0];
      const { slash, list, name: given } = found.groups!;
      const line = lineAt(at + found.index);
      const name = given?.toLowerCase();
      at += found.index + whole.length;
      const inside = readUpTo(name === 'pre' && !slash ? '</pre>' : closers[whole]);
      if (!name) continue;
      const attributes = attributesIn(list);
      if (inside !== undefined) {
        const text = decodeHTML(inside.replace(/<\/?code\b[^<>]*>/g, ''));
        pieces.push({ type: 'pre', line, attributes, text });
        continue;
      }
      if (!slash) pieces.push({ type: 'open', line, name, attributes });
      if (slash || whole.endsWith('/>')) pieces.push({ type: 'close', line, name });
    }
  }

  for (const { start, end, fence } of blocksOf(source)) {
    readMarkupBefore(start);
    if (start < at) continue;
    at = end;
    const line = lineAt(start);
    if (!fence) {
      pieces.push({ type: 'heading', line });
      continue;
    }
    // Sites add to the name, as in `ts{1,3}` and `ts:line-numbers`.
    const [, language, meta] = /^\s*([\w+#-]*)(.*)/s.exec(fence.info)!;
    pieces.push({ type: 'fence', line, language: language.toLowerCase(), meta, text: fence.text });
  }
  readMarkupBefore(source.length);
  return pieces;
}

export function attributesIn(list: string): Attributes {
  const pairs = list.matchAll(/([\w-]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g);
  return new Map(
    [...pairs].map(([, name, double, single, bare]) => [
      name.toLowerCase(),
      decodeHTMLAttribute(double ?? single ?? bare ?? ''),
    ]),
  );
}
