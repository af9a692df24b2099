import { posix } from 'node:path';
import type { Figures } from './figures.ts';
import { parseMarkdown, renderMarkdown, rewriteLinks, type Passage } from './markdown.ts';
import type { DocSource, Section } from './sources.ts';

/** A rendered page of `content/`. */
export interface Doc {
  readonly slug: string;
  readonly section: Section;
  readonly title: string;
  readonly keywords?: string;
  /** Its first paragraph. */
  readonly summary: string;
  readonly html: string;
  readonly passages: Passage[];
}

export function renderDocs(sources: DocSource[], figures: Figures): Doc[] {
  const slugsByFile = new Map(
    sources.flatMap(({ slug, parts }) => parts.map(({ file }) => [file, slug] as const)),
  );

  /** A doc links to another by its file, and to a lab from the site's root: `/text/#text=é`. */
  function siteLink(href: string, from: string): string {
    if (/^\/(?!\/)/.test(href)) return `../..${href}`;
    const [path, anchor = ''] = href.split(/(?=#)/);
    const slug = slugsByFile.get(posix.join(posix.dirname(from), path));
    return slug ? `../${slug}/${anchor}` : href;
  }

  return sources.map(({ slug, section, keywords, parts }) => {
    const { html, passages } = renderMarkdown(
      parts.flatMap(({ file, markdown }) =>
        rewriteLinks(parseMarkdown(markdown), (href) => siteLink(href, file)),
      ),
      figures,
    );
    const [top] = passages;
    if (top?.level !== 1) throw new Error(`content/${parts[0].file} must begin with a # heading.`);
    const summary = top.paragraphs[0] ?? '';
    return { slug, section, title: top.heading, keywords, summary, html, passages };
  });
}
