export const labs = [
  {
    kind: 'play',
    label: 'Play',
    title: 'Snippets',
    description: 'Edit and run TypeScript against the string core and a virtual file system.',
  },
  {
    kind: 'text',
    label: 'Text',
    title: 'Text inspector',
    description: 'See any text or file as bytes, code points and graphemes, lined up.',
  },
  {
    kind: 'race',
    label: 'Race',
    title: 'Directory race lab',
    description: 'Delete a directory while a program reads it, and see every way that can end.',
  },
  {
    kind: 'bench',
    label: 'Bench',
    title: 'Benchmarks',
    description: 'Time two snippets and get an honest answer: faster, slower or too close to call.',
  },
] as const;
