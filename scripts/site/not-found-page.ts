import { readFileSync } from 'node:fs';
import { fromRoot } from '../build/paths.ts';
import { themeScript } from './document.ts';
import { labs } from './labs.ts';

const places = [
  ...labs.map(({ kind, title, description }) => ({ path: `${kind}/`, title, description })),
  { path: 'guide/', title: 'Guides', description: 'Read the manual, or search it.' },
];

const styles = `
body{max-width:36rem;margin:0 auto;padding:min(12vh,6rem) var(--space-4) var(--space-6);background:var(--surface);color:var(--text);font:var(--size-lg)/1.5 var(--font-text)}
a{color:var(--accent);text-decoration:none}
header a{display:inline-flex;align-items:center;gap:var(--space-2);color:var(--text);font:700 var(--size-lg) var(--font-code)}
header svg{width:20px;height:20px}
h1{margin:var(--space-5) 0 var(--space-2);font-size:1.75rem;line-height:1.2}
p,small{margin:0;color:var(--text-muted)}
ul{display:grid;gap:var(--space-2);margin:var(--space-5) 0 0;padding:0;list-style:none}
li a{display:block;padding:var(--space-3) var(--space-4);border:1px solid var(--border);border-radius:var(--radius-large);font-weight:600}
li a:hover{border-color:var(--accent)}
small{display:block;font-size:var(--size-md);font-weight:400}`;

/** The links start at the host's root. This moves them to the nearest folder above that holds stdlab. */
const findRootScript = `<script type="module">
for (let folder = new URL('.', location); folder.pathname !== '/'; folder = new URL('..', folder)) {
  const manifest = await fetch(folder + 'manifest.webmanifest').then((response) => response.json()).catch(() => null);
  if (manifest?.name !== 'stdlab') continue;
  for (const link of document.links) link.href = folder + link.getAttribute('href').slice(1);
  break;
}
</script>`;

/** `404.html`. A host sends it for any address at any depth, so it can refer to no other file. */
export function renderNotFoundPage(): string {
  const read = (path: string): string => readFileSync(fromRoot(path), 'utf8');
  const icon = read('public/icon.svg');
  const links = places.map(
    ({ path, title, description }) =>
      `<li><a href="/${path}">${title}<small>${description}</small></a></li>`,
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="robots" content="noindex">
<title>Page not found · stdlab</title>
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(icon)}">
${themeScript}
<style>${read('src/site/shared/styles/tokens.css')}${styles}</style>
</head>
<body>
<header><a href="/" aria-label="stdlab home">${icon}stdlab</a></header>
<main>
<h1>Page not found</h1>
<p>There is no page at this address. The link may be mistyped, or cut short.</p>
<ul>${links.join('')}</ul>
</main>
${findRootScript}
</body>
</html>
`;
}
