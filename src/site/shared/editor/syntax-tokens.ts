import { SugarHigh, tokenize, type ParseOptions } from 'sugar-high/core';

interface SyntaxToken {
  text: string;
  /** A class from `styles/syntax.css`, unless the token is plain. */
  className: string | undefined;
}

const coloured = new Set(['keyword', 'string', 'class', 'comment', 'entity']);

/** Cuts code into coloured and plain runs, given one of `sugar-high/lang/*`. */
export function syntaxTokens(code: string, language: ParseOptions): SyntaxToken[] {
  const tokens: SyntaxToken[] = [];
  for (const [type, text] of tokenize(code, { ...language, jsx: false })) {
    const kind = SugarHigh.TokenTypes[type];
    const name = kind === 'class' && /^\d/.test(text) ? 'number' : kind;
    const className = coloured.has(kind) ? `syntax-${name}` : undefined;
    const last = tokens.at(-1);
    if (last && last.className === className) last.text += text;
    else tokens.push({ text, className });
  }
  return tokens;
}
