import type { Page } from './document.ts';
import { labs } from './labs.ts';

/** Each lab's own page, and its bare form for an iframe. */
export const labPages: Page[] = labs.flatMap(({ kind, title, description }) => {
  const page = {
    title: `${title} · stdlab`,
    description,
    script: `src/site/labs/${kind}/main.ts`,
    main: `<h1 class="visually-hidden">${title}</h1>
<p class="lab-placeholder">Loading…<noscript> This lab needs JavaScript. The guides do not.</noscript></p>`,
  };
  return [
    { ...page, path: `${kind}/`, layout: 'lab' },
    { ...page, path: `embed/${kind}/`, layout: 'embed' },
  ];
});
