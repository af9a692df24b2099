import { themeStorageKey } from '../../src/site/shared/frame/theme.ts';
import { escapeHtml, rootFrom } from './html.ts';
import { labs } from './labs.ts';

export interface Page {
  /** From the site's root, ending in a slash unless it is the root: `guide/limits/`. */
  readonly path: string;
  readonly title: string;
  readonly description: string;
  readonly layout: 'lab' | 'embed' | 'document';
  /** The page's module and style sheet, from the project's root. */
  readonly script: string;
  readonly style?: string;
  /** The HTML inside `<main>`. */
  readonly main: string;
}

const sections = [
  ...labs.map(({ kind, label }) => ({ path: `${kind}/`, label })),
  { path: 'guide/', label: 'Guides' },
];

/** Inline, so that a chosen theme is set before the first paint. */
export const themeScript = `<script>try{const t=localStorage.getItem('${themeStorageKey}');if(t)document.documentElement.dataset.theme=t}catch{}</script>`;

const themeIcon = `<svg viewBox="0 0 24 24" fill="none" stroke="currentColor" stroke-width="2" aria-hidden="true"><circle cx="12" cy="12" r="9"/><path d="M12 3a9 9 0 0 1 0 18z" fill="currentColor"/></svg>`;

/** A whole page. The frame is plain HTML, so that it shows at once and works without scripts. */
export function renderDocument(page: Page): string {
  const root = rootFrom(page.path);
  const hasFrame = page.layout !== 'embed';
  return `<!doctype html>
<html lang="en" data-root="${root}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(page.title)}</title>
<meta name="description" content="${escapeHtml(page.description)}">
<link rel="icon" href="/icon.svg">
${hasFrame ? `<link rel="manifest" href="${root}manifest.webmanifest" vite-ignore>` : ''}
${hasFrame ? themeScript : '<meta name="robots" content="noindex">'}
<link rel="stylesheet" href="/src/site/shared/styles/index.css">
${page.style ? `<link rel="stylesheet" href="/${page.style}">` : ''}
${hasFrame ? '<script type="module" src="/src/site/shared/frame/main.ts"></script>' : ''}
<script type="module" src="/${page.script}"></script>
</head>
<body data-layout="${page.layout}">
${hasFrame ? renderHeader(page.path, root) : ''}
<main id="main" tabindex="-1">${page.main}</main>
</body>
</html>
`;
}

function renderHeader(path: string, root: string): string {
  const links = sections.map((section) => {
    const current = path.startsWith(section.path) ? ' aria-current="page"' : '';
    return `<a href="${root}${section.path}"${current}>${section.label}</a>`;
  });
  return `<header class="site-header">
<a class="button skip-link" href="#main">Skip to content</a>
<a class="brand" href="${root}" aria-label="stdlab home"><img src="/icon.svg" alt="" width="20" height="20"><span>stdlab</span></a>
<nav aria-label="Site">${links.join('')}</nav>
<span id="offline-status" class="offline-status" role="status"></span>
<button id="theme-toggle" class="button quiet icon" aria-label="Switch between light and dark">${themeIcon}</button>
<div id="update-banner" class="update-banner callout info" role="status" hidden><p></p><button class="button primary">Update</button><button class="button">Later</button></div>
</header>`;
}
