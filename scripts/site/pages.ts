import { existsSync } from 'node:fs';
import { fromRoot } from '../build/paths.ts';
import type { Page } from './document.ts';
import { labs } from './labs.ts';

/** Every page of the site. */
export async function listPages(): Promise<Page[]> {
  return labs.flatMap(labPages).filter(({ script }) => existsSync(fromRoot(script)));
}

function labPages({ kind, title, description }: (typeof labs)[number]): Page[] {
  const page = {
    title: `${title} · stdlab`,
    description,
    script: `src/site/${kind}/main.ts`,
    main: `<h1 class="visually-hidden">${title}</h1>
<p class="lab-placeholder">Loading…<noscript> This lab needs JavaScript. The guides do not.</noscript></p>`,
  };
  return [
    { ...page, path: `${kind}/`, layout: 'lab' },
    { ...page, path: `embed/${kind}/`, layout: 'embed' },
  ];
}
