import type { EmbedContent, LabKind } from '../lab.ts';

interface Embed {
  kind: LabKind;
  /** The site's root, ending in a slash. */
  root: string;
  /** `state=…` */
  fragment: string;
  content: EmbedContent;
}

type Markup = Record<'tag' | 'markdown' | 'iframe', string>;

const longestFallback = 4000;

/** Controls and lone surrogates don't survive HTML, and `<std-lab>` drops outer blank lines and indentation. */
const changedByEmbedding = /(?![\t\n])\p{Cc}|\p{Cs}|^\s|\n[ \t]*$/u;

/** Some highlighters turn tabs into spaces, and trim the ends of lines. */
const changedByFences = /\t| $/m;

/** Markdown formats the inside of a tag, unless the opening tag has a line to itself. */
const changedByMarkdown = /[*_~'.[\\#=+-]|\n[ \t\d]|[ \t]\n/;

/** The ways to write a lab into a page. Each is escaped for its place, so content stays text. */
export function embedMarkup({ kind, root, fragment, content }: Embed): Markup {
  // A snippet's last line end means nothing, but in the inspector it is a byte.
  const text = kind === 'text' ? content.text : content.text.replace(/\n$/, '');
  const isExact = content.exact && text !== '' && !changedByEmbedding.test(text);
  // A fence adds a line end of its own.
  const isExactInFence = isExact && kind !== 'text' && !changedByFences.test(text);
  const lang = content.language ? ` lang="${content.language}"` : '';
  const opening = (exact: boolean): string =>
    `<std-lab kind="${kind}"${exact ? lang : ` ${fragment.replace('=', '="')}"`}>`;
  const shown = (exact: boolean): string =>
    exact ? text : text.slice(0, longestFallback).toWellFormed();
  const site = escapeHtml(root);
  const language = content.language ?? (kind === 'play' || kind === 'bench' ? 'ts' : 'text');
  return {
    tag:
      `<script src="${site}embed.js" defer></script>\n` +
      `${opening(isExact)}${changedByMarkdown.test(text) ? '\n' : ''}<pre>${escapeHtml(shown(isExact))}</pre></std-lab>`,
    markdown: [
      // React runs a script that it renders only if that is async.
      `<script src="${site}embed.js" async></script>`,
      opening(isExactInFence),
      fenced(shown(isExactInFence), language),
      '</std-lab>',
    ].join('\n\n'),
    iframe:
      `<iframe src="${site}embed/${kind}/#${fragment}" title="stdlab ${kind} lab" ` +
      `loading="lazy" style="width: 100%; height: 36rem; border: 1px solid #8884"></iframe>`,
  };
}

/** A code block whose fence is longer than any run of backticks inside it. */
function fenced(text: string, language: string): string {
  const longestRun = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longestRun + 1);
  return `${fence}${language}\n${text}\n${fence}`;
}

/**
 * Braces, backticks and blank lines too, which a Markdown or template engine would act on, and all
 * but ASCII, since the page may be in any encoding.
 */
function escapeHtml(text: string): string {
  return text.replace(/[&<>"`\P{ASCII}]|\{(?=[{%])|(?<=\n[ \t]*)\n/gu, (character) => {
    const named = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }[character];
    return named ?? `&#${character.codePointAt(0)};`;
  });
}
