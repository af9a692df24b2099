import { normalizePath, type Plugin } from 'vite';
import { fromRoot } from '../build/paths.ts';
import { renderDocument, type Page } from './document.ts';

/** Gives Vite each page as if it were an `index.html` in the project, at the page's own path. */
export function pagesPlugin(listPages: () => Promise<Page[]>): Plugin {
  let pagesByFile = new Map<string, Page>();
  return {
    name: 'stdlab:pages',
    enforce: 'pre',
    async config() {
      const fileOf = (page: Page): string => normalizePath(fromRoot(page.path, 'index.html'));
      pagesByFile = new Map((await listPages()).map((page) => [fileOf(page), page]));
      return { appType: 'mpa', build: { rolldownOptions: { input: [...pagesByFile.keys()] } } };
    },
    resolveId: (id) => (pagesByFile.has(id) ? id : undefined),
    load(id) {
      const page = pagesByFile.get(id);
      return page && renderDocument(page);
    },
    configureServer(server) {
      server.middlewares.use((request, response, next) => {
        const path = request.url?.split('?')[0] ?? '';
        if (!path.endsWith('/')) return next();
        // Listed again for each request, so that a reload shows a changed guide.
        listPages()
          .then(async (pages) => {
            const page = pages.find((candidate) => `/${candidate.path}` === path);
            if (!page) return next();
            response.setHeader('Content-Type', 'text/html');
            response.end(await server.transformIndexHtml(path, renderDocument(page)));
          })
          .catch(next);
      });
    },
  };
}
