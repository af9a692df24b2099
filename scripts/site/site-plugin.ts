import { createReadStream } from 'node:fs';
import { extname } from 'node:path';
import { normalizePath, type Plugin } from 'vite';
import { fromRoot } from '../build/paths.ts';
import { renderDocument, type Page } from './document.ts';
import { describeSite, type Site } from './site.ts';

const contentTypes: Record<string, string> = {
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
  '.txt': 'text/plain; charset=utf-8',
};

/** Gives Vite each page as if it were an `index.html` in the project, at the page's own path. */
export function sitePlugin(): Plugin {
  let site: Site;
  const fileOf = (page: Page): string => normalizePath(fromRoot(page.path, 'index.html'));
  const pageIn = (file: string): Page | undefined =>
    file.endsWith('.html') ? site.pages.find((page) => fileOf(page) === file) : undefined;

  return {
    name: 'stdlab:site',
    enforce: 'pre',
    async config() {
      site = await describeSite();
      // The pages are not on disk, so Vite cannot find their scripts by itself.
      const optimizeDeps = { entries: [...new Set(site.pages.map(({ script }) => script))] };
      return {
        appType: 'mpa',
        optimizeDeps,
        build: { rolldownOptions: { input: site.pages.map(fileOf) } },
      };
    },
    resolveId: (id) => pageIn(id) && id,
    load(id) {
      const page = pageIn(id);
      return page && renderDocument(page);
    },
    generateBundle() {
      for (const [fileName, source] of Object.entries(site.files)) {
        this.emitFile({ type: 'asset', fileName, source });
      }
    },
    async hotUpdate({ file }) {
      const isDrawnIntoPages = /\.md$|\/pages\/figures\/.*\.(ts|svelte)$/.test(file);
      if (!isDrawnIntoPages || this.environment.name !== 'client') return;
      site = await describeSite();
      this.environment.hot.send({ type: 'full-reload' });
    },
    configureServer(server) {
      server.middlewares.use(async (request, response, next) => {
        if (!request.url?.startsWith('/languages/')) return next();
        const { serveLanguages } = await server.ssrLoadModule('/src/cli/languages.ts');
        serveLanguages(request, response, next);
      });
      // Workers and the sandbox's scripts are bundled already, and Vite would make modules of them.
      server.middlewares.use((request, response, next) => {
        if (!/^\/src(\/\w+)+\/generated\/[\w-]+\.js$/.test(request.url ?? '')) return next();
        response.setHeader('Content-Type', contentTypes['.js']);
        createReadStream(fromRoot(request.url!)).on('error', next).pipe(response);
      });
      server.middlewares.use(async (request, response, next) => {
        const path = (request.url ?? '').split('?')[0].slice(1);
        const page = site.pages.find((candidate) => candidate.path === path);
        if (!page && !Object.hasOwn(site.files, path)) return next();
        response.setHeader('Content-Type', contentTypes[extname(path)] ?? 'text/html');
        if (!page) response.end(site.files[path]);
        else response.end(await server.transformIndexHtml(`/${path}`, renderDocument(page)));
      });
    },
  };
}
