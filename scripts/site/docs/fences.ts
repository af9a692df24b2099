import type { ParseOptions } from 'sugar-high/core';
import * as c from 'sugar-high/lang/c';
import * as html from 'sugar-high/lang/html';
import * as json from 'sugar-high/lang/json';
import * as python from 'sugar-high/lang/python';
import * as shell from 'sugar-high/lang/shell';
import * as typescript from 'sugar-high/lang/typescript';
import * as zig from 'sugar-high/lang/zig';
import { syntaxTokens } from '../../../src/site/shared/editor/syntax-tokens.ts';
import { escapeHtml } from '../html.ts';

const languages: Record<string, ParseOptions | undefined> = {
  c,
  json,
  python,
  zig,
  html: html as ParseOptions,
  ts: typescript,
  js: typescript,
  sh: shell,
};

/** A snippet is TypeScript unless its `lang` names one of these. */
const otherSnippetLanguages = ['c', 'python'];

/** What follows the opening backticks, as in ```` ```text live kind="text" hex="C3 A9" ````. */
export interface FenceInfo {
  readonly language: string;
  /** The attributes of its `<std-lab>`, if the block is live. */
  readonly live: Record<string, string> | undefined;
}

export function parseFenceInfo(info: string): FenceInfo {
  const [language, flag] = info.trim().split(/\s+/);
  const attributes = [...info.matchAll(/([a-z]+)="([^"]*)"/g)].map((match) => match.slice(1));
  if (flag !== 'live') return { language, live: undefined };
  const lang = otherSnippetLanguages.includes(language) ? { lang: language } : {};
  return { language, live: { kind: 'play', ...lang, ...Object.fromEntries(attributes) } };
}

export function renderFence({ language, live }: FenceInfo, content: string): string {
  const code = highlight(content.replace(/\n$/, ''), languages[language]);
  // A screen reader would take the element's `lang`, such as "c", for a spoken language.
  const spoken = live?.lang ? ' lang="en"' : '';
  const block = `<pre tabindex="0"${spoken}><code>${code}</code></pre>`;
  if (language === 'output') {
    return `<figure class="output"><figcaption>Prints</figcaption>${block}</figure>\n`;
  }
  if (!live) return `${block}\n`;
  const attributes = Object.entries(live).map(([name, value]) => `${name}="${escapeHtml(value)}"`);
  return `<std-lab ${attributes.join(' ')}>${block}</std-lab>\n`;
}

function highlight(code: string, language: ParseOptions | undefined): string {
  if (!language) return escapeHtml(code);
  return syntaxTokens(code, language)
    .map(({ text, className }) =>
      className ? `<span class="${className}">${escapeHtml(text)}</span>` : escapeHtml(text),
    )
    .join('');
}
