import { mountLab } from '../../shared/lab/mount-lab.ts';
import BenchLab from './BenchLab.svelte';
import {
  benchStateSchema,
  isBoxes,
  openingState,
  stateFromLink,
  summarise,
  textOf,
} from './state.ts';

await mountLab({
  kind: 'bench',
  component: BenchLab,
  schema: benchStateSchema,
  opening: openingState,
  fromLink: stateFromLink,
  summarise,
  embedContent: (state) => ({ text: textOf(state), exact: !isBoxes(state) }),
});
