import type { Language } from '../types.ts';

export default {
  id: 'c',
  title: 'C',
  extensions: ['c', 'h'],
  command: {
    name: 'cc',
    aliases: ['clang', 'gcc'],
    usage: '[-o PROGRAM] [OPTION…] FILE…',
    summary: "Compiles C for WASI, with clang's own options. Then ./a.out runs the program.",
  },
  loadSyntax: () => import('sugar-high/lang/c'),
  loadGrammar: () => import('monaco-editor/languages/definitions/cpp/register'),
} satisfies Language;
