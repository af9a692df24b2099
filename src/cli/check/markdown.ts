import { decodeHTML, decodeHTMLAttribute } from 'entities';
import { fromMarkdown } from 'mdast-util-from-markdown';

type Node = ReturnType<typeof fromMarkdown>['children'][number];

export type Attributes = ReadonlyMap<string, string>;

/** What matters to a check in a document. `line` counts from 1. */
export type Piece = { readonly line: number } & (
  | { type: 'fence'; language: string; meta: string; text: string }
  | { type: 'pre'; attributes: Attributes; text: string }
  | { type: 'open'; name: string; attributes: Attributes }
  | { type: 'close'; name: string }
  | { type: 'heading' }
);

// As in MDX, a fence counts even if it is indented, or straight after a tag.
const syntax = { disable: { null: ['codeIndented', 'htmlFlow'] } };

const attributeList = String.raw`(?:\s(?:"[^"]*"|'[^']*'|[^<>"'])*)?`;
const commentOrTag = new RegExp(
  String.raw`<!--|\{/\*|<(?<slash>/?)(?<name>[a-z][\w-]*)(?<list>${attributeList})/?>`,
  'gi',
);
const closers: Record<string, string> = { '<!--': '-->', '{/*': '*/}' };

/** The code blocks, headings and tags of Markdown or MDX, in order, without what is commented out. */
export function piecesOf(document: string): Piece[] {
  const source = document.replace(/\r\n?/g, '\n');
  const nodes = fromMarkdown(source, { extensions: [syntax] }).children.flatMap(leavesOf);
  const pieces: Piece[] = [];
  const tags = new RegExp(commentOrTag);
  let at = 0;
  let [line, counted] = [1, 0];
  const lineAt = (offset: number): number => {
    for (; counted < offset; counted++) if (source[counted] === '\n') line++;
    return line;
  };

  let tag = tags.exec(source);
  function readTagsBefore(end: number): void {
    while (tag && tag.index < end) {
      if (tag.index >= at) readTag(tag);
      tags.lastIndex = Math.max(at, tag.index + 1);
      tag = tags.exec(source);
    }
  }

  function readTag({ 0: whole, index, groups }: RegExpExecArray): void {
    const name = groups!.name?.toLowerCase();
    const closer = name === 'pre' && !groups!.slash ? '</pre>' : closers[whole];
    const start = (at = index + whole.length);
    const end = closer ? source.indexOf(closer, start) : -1;
    if (end >= 0) at = end + closer.length;
    if (!name) return;
    const [line, attributes] = [lineAt(index), attributesIn(groups!.list)];
    if (end >= 0) {
      const text = decodeHTML(source.slice(start, end).replace(/<\/?code\b[^>]*>/g, ''));
      pieces.push({ type: 'pre', line, attributes, text });
      return;
    }
    if (!groups!.slash) pieces.push({ type: 'open', line, name, attributes });
    if (groups!.slash || whole.endsWith('/>')) pieces.push({ type: 'close', line, name });
  }

  for (const node of nodes) {
    const { start, end } = node.position!;
    readTagsBefore(start.offset!);
    if (start.offset! < at) continue;
    if (node.type === 'heading') pieces.push({ type: 'heading', line: start.line });
    else at = end.offset!;
    if (node.type !== 'code') continue;
    // Sites add to the name, as in `ts{1,3}` and `ts:line-numbers`.
    const [, language, meta] = /^([\w+#-]*)(.*)/s.exec(`${node.lang ?? ''} ${node.meta ?? ''}`)!;
    const fence = { language: language.toLowerCase(), meta, text: node.value };
    pieces.push({ type: 'fence', line: start.line, ...fence });
  }
  readTagsBefore(source.length);
  return pieces;
}

/** Inline code is among them, so that a tag which it only mentions is passed over. */
function leavesOf(node: Node): Node[] {
  const own = ['code', 'inlineCode', 'heading'].includes(node.type) ? [node] : [];
  return 'children' in node ? [...own, ...node.children.flatMap(leavesOf)] : own;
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
