// Finds the code blocks and headings of Markdown or MDX. markdown-it reads the lists and quotes
// around them. The rules here differ from its own in one way: as in MDX, indentation means nothing.
import MarkdownIt, { type StateBlock } from 'markdown-it';

export interface Block {
  /** Offsets in the document. A heading's are equal, so that the tags in it are still read. */
  readonly start: number;
  readonly end: number;
  readonly fence?: { readonly info: string; readonly text: string };
}

const textOf = (state: StateBlock, line: number): string =>
  state.src.slice(state.bMarks[line] + state.tShift[line], state.eMarks[line]);

function add(state: StateBlock, block: Block): void {
  (state.env.blocks as Block[]).push(block);
}

function fence(state: StateBlock, first: number, limit: number, onlyAsks: boolean): boolean {
  const [, mark, info] = /^(`{3,}(?!`)|~{3,})(.*)/s.exec(textOf(state, first)) ?? [];
  const isFence = !!mark && !(mark[0] === '`' && info.includes('`'));
  if (!isFence || onlyAsks) return isFence;
  let line = first + 1;
  let isClosed = false;
  for (; line < limit; line++) {
    const text = textOf(state, line);
    // The list item that holds it has ended.
    if (text && state.sCount[line] < state.blkIndent) break;
    if ((isClosed = text.startsWith(mark) && /^(`+|~+)[ \t]*$/.test(text))) break;
  }
  state.line = isClosed ? line + 1 : line;
  const text = state.getLines(first + 1, line, state.sCount[first], false);
  add(state, {
    start: state.bMarks[first],
    end: state.eMarks[state.line - 1],
    fence: { info, text },
  });
  return true;
}

/** markdown-it's rules pass over a line that is indented by four or more. */
function ignoreIndent(state: StateBlock, line: number): boolean {
  if (state.sCount[line] - state.blkIndent >= 4) state.sCount[line] = state.blkIndent;
  return false;
}

/** Takes one line at a time, so that a block can begin straight after a tag. */
function prose(state: StateBlock, line: number, limit: number): boolean {
  state.line = line + 1;
  // A quote's paragraph may go on in lines that have no `>`.
  while (state.line < limit && state.sCount[state.line] < 0) state.line++;
  const isInSameItem = state.line < limit && state.sCount[state.line] >= state.blkIndent;
  const isUnderlined = isInSameItem && /^(=+|-+)[ \t]*$/.test(textOf(state, state.line));
  if (isUnderlined || /^#{1,6}(\s|$)/.test(textOf(state, line))) {
    add(state, { start: state.bMarks[line], end: state.bMarks[line] });
  }
  return true;
}

const parser = new MarkdownIt('zero', { maxNesting: 100 });
// `heading` is only asked whether a line ends a quote.
parser.enable(['blockquote', 'hr', 'list', 'heading']);
const { ruler } = parser.block;
ruler.before('blockquote', 'mdx-fence', fence, { alt: ['blockquote', 'list'] });
ruler.before('blockquote', 'mdx-indent', ignoreIndent);
ruler.before('heading', 'mdx-prose', prose);

/** The document's lines must end in LF. */
export function blocksOf(document: string): Block[] {
  const blocks: Block[] = [];
  parser.block.parse(document, parser, { blocks }, []);
  return blocks;
}
