import type { Lab } from '../../shared/lab/lab.ts';
import { snippetLab } from '../../shared/lab/snippet-lab.ts';
import PlayLab from './PlayLab.svelte';
import { playStateSchema, type PlayState } from './state.ts';

export const playLab: Lab<PlayState> = {
  kind: 'play',
  component: PlayLab,
  ...snippetLab(() => import('./examples.ts')),
  schema: playStateSchema,
  embedContent: ({ code, files, tabs }) => ({ text: code, exact: !files && !tabs }),
};
