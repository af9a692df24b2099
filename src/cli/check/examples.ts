import { dedent } from '../../embed/dedent.ts';
import { attributesIn, piecesOf, type Attributes, type Piece } from './markdown.ts';

export interface Example {
  /** Where it begins in the document. */
  readonly line: number;
  /** The document's line that holds the first line of `code`. */
  codeLine: number;
  code: string;
  /** As its fence names it. */
  language: string;
  /** Its attributes, if it is an embed. */
  readonly embed: Attributes | undefined;
  /** The embed's own files, by path. */
  readonly files: Map<string, string>;
  /** Whether the embed takes something from a URL. */
  isFetched: boolean;
  stated?: { readonly line: number; readonly text: string };
}

type Block = Extract<Piece, { text: string }>;

const scriptLanguages = /^([cm]?[jt]s|typescript|javascript)$/;

/**
 * Each code block or `<std-lab>` of a document, with the `output` block that follows it. Prose may
 * come between the two, but no heading and no other block.
 */
export function examplesIn(document: string): Example[] {
  const examples: Example[] = [];
  /** What the next `output` block would belong to. */
  let latest: Example | undefined;
  let lab: Example | undefined;
  /** The element inside `lab` whose block is a file. */
  let file: { name: string; path: string } | undefined;

  function begin(line: number, embed?: Attributes): Example {
    const isFetched = ['src', 'files', 'program'].some((name) => embed?.has(name));
    const empty = { code: '', language: '', files: new Map() };
    examples.push((latest = { line, codeLine: line, embed, isFetched, ...empty }));
    return latest;
  }

  function addToLab(lab: Example, block: Block): void {
    const path =
      (block.type === 'pre' ? block.attributes.get('data-file') : undefined) ?? file?.path;
    const text = dedent(block.text);
    if (path !== undefined) return void lab.files.set(path, text && `${text}\n`);
    if (lab.code) return;
    const blankLines = /^([ \t]*\n)*/.exec(block.text)![0].split('\n').length - 1;
    lab.codeLine = block.line + blankLines + (block.type === 'fence' ? 1 : 0);
    lab.code = text;
  }

  for (const piece of piecesOf(document)) {
    const { type, line } = piece;
    if (type === 'heading') latest = undefined;
    else if (type === 'open' && piece.name === 'std-lab') lab = begin(line, piece.attributes);
    else if (type === 'open' && lab) {
      const { name, attributes } = piece;
      const path = attributes.get('data-file');
      if (path !== undefined) lab.files.set((file = { name, path }).path, '');
      const isAttached = path !== undefined || attributes.has('data-program');
      lab.isFetched ||= isAttached && attributes.has('href');
    } else if (type === 'close') {
      if (piece.name === 'std-lab') lab = file = undefined;
      if (piece.name === file?.name) file = undefined;
    } else if (type === 'fence' && isOutput(piece) && !file) {
      (latest ?? begin(line)).stated = { line, text: piece.text };
      latest = undefined;
    } else if (lab && type !== 'open') addToLab(lab, piece);
    else if (type === 'fence') {
      const embed = /^\s+live\b/.test(piece.meta) ? attributesIn(piece.meta) : undefined;
      const { text: code, language } = piece;
      Object.assign(begin(line, embed), { code, language, codeLine: line + 1 });
    } else if (type === 'pre') latest = undefined;
  }
  return examples;
}

/** `text output` is for highlighters that complain of a language they do not know. */
function isOutput({ language, meta }: Extract<Piece, { type: 'fence' }>): boolean {
  return language === 'output' || (/^(te?xt|console)$/.test(language) && /^\s+output\b/.test(meta));
}

/** Whether a block is anything that an author could expect to be checked. */
export function isCandidate({ language, embed, stated }: Example): boolean {
  const isProgram = scriptLanguages.test(language) || /^(c|py|python|zig|[jt]sx)$/.test(language);
  const isRunnableEmbed = embed && !/^(text|race)$/.test(embed.get('kind') ?? '');
  return Boolean(stated || (embed ? isRunnableEmbed : isProgram));
}

/** Why an example cannot be checked, in words that follow a count. Undefined if it can. */
export function obstacleTo(example: Example): string | undefined {
  const { code, embed, isFetched, stated } = example;
  const kind = embed?.get('kind') ?? 'play';
  const lang = embed?.get('lang') ?? '';
  // In a `<std-lab>` the attribute decides, and a fence's name is only for the highlighter.
  const language = /^(c|python)$/.test(lang) ? lang : example.language || (embed && 'ts');
  const isBoxes = ['form', 'a'].some((name) => embed?.has(name));
  if (embed?.has('state')) return 'given as a state';
  if (isFetched) return 'with code or files at a URL';
  if (kind === 'bench' ? isBoxes : kind !== 'play') return `for the ${kind} lab`;
  if (embed?.has('code') || (!code && !example.language)) return 'with no block of code';
  if (!language) return 'with no language named';
  if (!scriptLanguages.test(language)) return `in ${language}`;
  return stated || embed ? undefined : 'with no output block';
}
