import type { SearchEntry } from '../../../src/site/pages/search/search.ts';
import { apiGroups } from '../api/api-markdown.ts';
import type { Page } from '../document.ts';
import { escapeHtml } from '../html.ts';
import type { Doc } from './docs.ts';
import { sections } from './sources.ts';

const shared = {
  layout: 'document',
  script: 'src/site/pages/guide/main.ts',
  style: 'src/site/pages/guide/guide.css',
} as const;

const whyZig = `<h2 id="why-zig">Why the guides cite Zig</h2><p>Zig is a systems programming language whose standard library is designed in public. Its issue threads argue out questions that every library has to settle, such as what a string is and what an error should say, and record the case for each side. The guides use those arguments, and <code>stdlab/fs</code> takes its names from Zig's. You need no Zig to follow them.</p>`;

/** A page for each doc, and one that lists them. */
export function docPages(docs: Doc[]): Page[] {
  const index: Page = {
    ...shared,
    path: 'guide/',
    title: 'Guides · stdlab',
    description: 'Short guides with live examples, and the reference for the libraries.',
    main: layout(navigation(docs, './'), `<article>${overview(docs)}</article>`),
  };
  return [index, ...docs.map((doc) => docPage(doc, docs))];
}

export function searchEntries(docs: Doc[]): SearchEntry[] {
  return docs.flatMap(({ slug, section, title, keywords, passages }) => {
    const apiStart = passages.findIndex(({ heading }) =>
      Object.values(apiGroups).includes(heading),
    );
    const written = section === 'Guides' ? 'guide' : 'page';
    return passages.map(({ level, id, heading, paragraphs }, at) => ({
      id: `guide/${slug}/${level === 1 ? '' : `#${id}`}`,
      kind: section === 'Reference' && apiStart >= 0 && at >= apiStart ? 'api' : written,
      page: title,
      heading,
      keywords: level === 1 ? keywords : undefined,
      text: paragraphs.join('\n'),
    }));
  });
}

/** `src/site/pages/search/box.ts` shows it. */
export function searchBox(placeholder: string): string {
  return `<search id="doc-search" hidden><input class="field" type="search" aria-label="Search the guides" placeholder="${placeholder}" autocomplete="off"><p class="muted" role="status"></p><ul></ul></search>`;
}

function docPage(doc: Doc, docs: Doc[]): Page {
  const article = `<article>${doc.html}${neighbours(doc, docs)}</article>`;
  return {
    ...shared,
    path: `guide/${doc.slug}/`,
    title: `${doc.title} · stdlab`,
    description: doc.summary,
    main: layout(navigation(docs, '../', doc), tableOfContents(doc) + article),
  };
}

function layout(navigation: string, content: string): string {
  return `<div class="docs"><div class="sidebar">${searchBox('Search, or ask a question')}${navigation}</div>${content}</div>`;
}

function link(href: string, text: string, attributes = ''): string {
  return `<a href="${href}"${attributes}>${escapeHtml(text)}</a>`;
}

function navigation(docs: Doc[], guideRoot: string, current?: Doc): string {
  const groups = sections.map((section) => {
    const items = docs
      .filter((doc) => doc.section === section)
      .map((doc) => {
        const mark = doc === current ? ' aria-current="page"' : '';
        return `<li>${link(`${guideRoot}${doc.slug}/`, doc.title, mark)}</li>`;
      });
    return `<p class="group">${section}</p><ul>${items.join('')}</ul>`;
  });
  return `<nav class="pages" aria-label="All pages">${groups.join('')}</nav>`;
}

function tableOfContents({ passages }: Doc): string {
  const items = passages
    .filter(({ level }) => level === 2 || level === 3)
    .map(({ level, id, heading }) => `<li class="level-${level}">${link(`#${id}`, heading)}</li>`);
  if (items.length === 0) return '';
  return `<nav class="contents" aria-label="On this page"><p class="group">On this page</p><ul>${items.join('')}</ul></nav>`;
}

function neighbours(doc: Doc, docs: Doc[]): string {
  const at = docs.indexOf(doc);
  const card = (other: Doc | undefined, rel: string, label: string): string =>
    other
      ? `<div><small>${label}</small>${link(`../${other.slug}/`, other.title, ` rel="${rel}"`)}</div>`
      : '';
  const cards = card(docs[at - 1], 'prev', 'Previous') + card(docs[at + 1], 'next', 'Next');
  return `<nav class="cards neighbours" aria-label="Previous and next">${cards}</nav>`;
}

function overview(docs: Doc[]): string {
  const groups = sections.map((section) => {
    const cards = docs
      .filter((doc) => doc.section === section)
      .map(({ slug, title, summary }) => {
        const firstSentence = summary.split(/(?<=[.?])\s/)[0];
        return `<li>${link(`./${slug}/`, title)}<p>${escapeHtml(firstSentence)}</p></li>`;
      });
    const heading = section === 'Guides' ? '' : `<h2>${section}</h2>`;
    return `${heading}<ul class="cards">${cards.join('')}</ul>${section === 'Guides' ? whyZig : ''}`;
  });
  return `<h1>Guides</h1><p>Each one starts from a surprise, and has figures to move and examples to run.</p>${groups.join('')}`;
}
