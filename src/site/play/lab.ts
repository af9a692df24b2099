import type { Lab } from '../lab/lab.ts';
import { summariseCode } from '../lab/summarise-code.ts';
import PlayLab from './PlayLab.svelte';
import { playStateSchema, type PlayState } from './state.ts';

export const playLab: Lab<PlayState> = {
  kind: 'play',
  schema: playStateSchema,
  component: PlayLab,
  opening: async () => ({ code: (await import('./examples.ts')).examples[0].code }),
  fromLink(params) {
    const code = params.text('code');
    return code === undefined ? undefined : { code };
  },
  summarise: ({ code }) => summariseCode(code),
  embedContent: ({ code, files }) => ({ text: code, exact: !files }),
};
