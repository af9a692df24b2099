import type { LabKind } from '../lab.ts';

interface Embed {
  kind: LabKind;
  /** The site's root, ending in a slash. */
  root: string;
  /** `state=…` */
  fragment: string;
  content: { text: string; exact: boolean };
}

const longestFallback = 4000;

/** Controls and lone surrogates don't survive HTML, and `<std-lab>` drops outer blank lines and indentation. */
const changedByEmbedding = /(?![\t\n])\p{Cc}|\p{Cs}|^\s|\n[ \t]*$/u;

export function embedMarkup({ kind, root, fragment, content }: Embed): {
  tag: string;
  iframe: string;
} {
  // A snippet's last line end means nothing, but in the inspector it is a byte.
  const text = kind === 'text' ? content.text : content.text.replace(/\n$/, '');
  const isExact = content.exact && text !== '' && !changedByEmbedding.test(text);
  const state = isExact ? '' : ` ${fragment.replace('=', '="')}"`;
  const shown = isExact ? text : text.slice(0, longestFallback).toWellFormed();
  return {
    tag:
      `<script src="${escapeHtml(root)}embed.js" defer></script>\n` +
      `<std-lab kind="${kind}"${state}><pre>${escapeHtml(shown)}</pre></std-lab>`,
    iframe:
      `<iframe src="${escapeHtml(root)}embed/${kind}/#${fragment}" title="stdlab ${kind} lab" ` +
      `loading="lazy" style="width: 100%; height: 36rem; border: 1px solid #8884"></iframe>`,
  };
}

/** Braces and blank lines too, which a Markdown or template engine would act on. */
function escapeHtml(text: string): string {
  return text.replace(/[&<>"]|\{(?=[{%])|(?<=\n[ \t]*)\n/g, (character) => {
    const named = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }[character];
    return named ?? `&#${character.charCodeAt(0)};`;
  });
}
