import { mountLab } from '../../shared/lab/mount-lab.ts';
import { langIn } from '../../shared/languages/lang-state.ts';
import RaceLab from './RaceLab.svelte';
import { embedContent, stateFromLink, summarise } from './setup/links.ts';
import { scenarios, stateOf } from './setup/scenarios.ts';
import { raceStateSchema } from './setup/state.ts';

await mountLab({
  kind: 'race',
  schema: raceStateSchema,
  component: RaceLab,
  opening: () => stateOf(scenarios[0]),
  async fromLink(params) {
    const lang = langIn(params);
    if (!lang || params.text('code') !== undefined) return stateFromLink(params);
    const { examplesIn } = await import('../../shared/languages/examples.ts');
    return stateFromLink(params, examplesIn(lang)[0].code);
  },
  attach: async (linked, attached) => (await import('./setup/attach.ts')).attach(linked, attached),
  summarise,
  embedContent,
});
