import type { Language } from '../types.ts';

export default {
  id: 'python',
  title: 'Python',
  extensions: ['py'],
  command: {
    name: 'python',
    aliases: ['python3'],
    usage: '[OPTION…] FILE | -c CODE | -m MODULE [ARGUMENT…]',
    summary: 'Runs CPython on these files. With no script, it reads one from a pipe.',
  },
  loadSyntax: () => import('sugar-high/lang/python'),
  loadGrammar: () => import('monaco-editor/languages/definitions/python/register'),
} satisfies Language;
