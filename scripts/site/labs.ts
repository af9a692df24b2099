import type { Page } from './document.ts';

export const labs = [
  {
    kind: 'play',
    label: 'Play',
    title: 'Playground',
    question: 'Want to try it in code?',
    description:
      'Edit and run TypeScript, C or Python beside a terminal, on a virtual file system.',
  },
  {
    kind: 'text',
    label: 'Text',
    title: 'Text inspector',
    question: 'Have a text bug?',
    description: 'See any text or file as bytes, code points and graphemes, lined up.',
  },
  {
    kind: 'race',
    label: 'Race',
    title: 'Race lab',
    question: 'Does your code touch files?',
    description: 'See what another process, a full disk or a power cut does to your program.',
  },
  {
    kind: 'bench',
    label: 'Bench',
    title: 'Benchmarks',
    question: 'Choosing between two functions?',
    description: 'Time two snippets and get an honest answer: faster, slower or too close to call.',
  },
] as const;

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
