import type { Lab } from '../lab/lab.ts';
import { snippetLab } from '../lab/snippet-lab.ts';
import PlayLab from './PlayLab.svelte';
import { playStateSchema, type PlayState } from './state.ts';

export const playLab: Lab<PlayState> = {
  kind: 'play',
  component: PlayLab,
  ...snippetLab(() => import('./examples.ts')),
  schema: playStateSchema,
  embedContent: ({ code, files }) => ({ text: code, exact: !files }),
};
