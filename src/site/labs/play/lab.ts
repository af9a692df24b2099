import type { Lab } from '../../shared/lab/lab.ts';
import { snippetLab } from '../../shared/lab/snippet-lab.ts';
import PlayLab from './PlayLab.svelte';
import { playStateSchema, type PlayState } from './state.ts';

export const playLab: Lab<PlayState> = {
  kind: 'play',
  component: PlayLab,
  ...snippetLab(() => import('./examples.ts')),
  schema: playStateSchema,
  attach(linked, { files, written, wasm }) {
    if (wasm) throw new Error('A WASI program goes in the race lab, or among the files.');
    const paths = written.filter((path) => !path.endsWith('/'));
    const tabs = paths.map((path) => ({
      path: new TextEncoder().encode(path.replace(/^\/*/, '/')),
    }));
    return { code: '', ...linked, files: files?.save(), ...(tabs.length > 0 && { tabs }) };
  },
  codeOf: ({ code, files, tabs = [] }) => [
    code,
    files,
    tabs.flatMap(({ unsaved }) => unsaved ?? []),
  ],
  embedContent: ({ code, files, tabs }) => ({ text: code, exact: !files && !tabs }),
};
