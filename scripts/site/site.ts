import { bundleScript } from '../build/bundle-script.ts';
import { apiMarkdown } from './api/api-markdown.ts';
import { readApi } from './api/read-api.ts';
import { checkLinks } from './check-links.ts';
import { renderDocs } from './docs/docs.ts';
import { drawFigures, frameFiles } from './docs/figures.ts';
import { docPages, searchEntries } from './docs/pages.ts';
import { readDocSources, type DocSource } from './docs/sources.ts';
import type { Page } from './document.ts';
import { homePage } from './home-page.ts';
import { labPages } from './labs.ts';
import { renderNotFoundPage } from './not-found-page.ts';
import { renderNotices } from './notices.ts';
import { manifest } from './offline-plugins.ts';

/** The parts of the site that are made from something other than a module of a page. */
export interface Site {
  readonly pages: Page[];
  /** By their path from the site's root. */
  readonly files: Record<string, string>;
}

export async function describeSite(): Promise<Site> {
  const figures = await drawFigures();
  const docs = renderDocs(await readDocsWithApi(), figures);
  const pages = [homePage(figures), ...labPages, ...docPages(docs)];
  const files = {
    ...frameFiles(figures),
    '404.html': renderNotFoundPage(),
    'embed.js': await bundleScript('src/embed/main.ts'),
    'embed-upgrade.js': await bundleScript('src/embed/upgrade/main.ts'),
    'guide/search.json': JSON.stringify(searchEntries(docs)),
    'manifest.webmanifest': JSON.stringify(manifest),
    'notices.txt': await renderNotices(),
  };
  checkLinks(pages, Object.keys(files));
  return { pages, files };
}

/** The docs, with each library's generated API after its written reference. */
export async function readDocsWithApi(): Promise<DocSource[]> {
  const sources = await readDocSources();
  for (const [name, entries] of readApi()) {
    const file = `reference/${name}.md`;
    const reference = sources.find(({ parts }) => parts[0].file === file);
    if (!reference) throw new Error(`stdlab/${name} needs a page at content/${file}.`);
    reference.parts.push({ file, markdown: apiMarkdown(entries) });
  }
  return sources;
}
