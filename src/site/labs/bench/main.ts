import { mountLab } from '../../shared/lab/mount-lab.ts';
import BenchLab from './BenchLab.svelte';
import { benchStateSchema, isBoxes, stateFromLink, summarise, textOf } from './state.ts';

await mountLab({
  kind: 'bench',
  component: BenchLab,
  schema: benchStateSchema,
  opening: async () => (await import('./examples.ts')).examples[0].state,
  fromLink: stateFromLink,
  summarise,
  embedContent: (state) => ({ text: textOf(state), exact: !isBoxes(state) }),
});
