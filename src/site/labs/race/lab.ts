import type { Lab } from '../../shared/lab/lab.ts';
import { langIn } from '../../shared/languages/lang-state.ts';
import RaceLab from './RaceLab.svelte';
import { embedContent, stateFromLink, summarise } from './setup/links.ts';
import { scenarios, stateOf } from './setup/scenarios.ts';
import { raceStateSchema, type RaceState } from './setup/state.ts';

export const raceLab: Lab<RaceState> = {
  kind: 'race',
  schema: raceStateSchema,
  component: RaceLab,
  opening: () => stateOf(scenarios[0]),
  async fromLink(params) {
    const lang = langIn(params);
    if (!lang || params.text('code') !== undefined) return stateFromLink(params);
    return stateFromLink(
      params,
      (await import('../../shared/languages/examples.ts')).examplesIn(lang)[0].code,
    );
  },
  attach: async (linked, attached) => (await import('./setup/attach.ts')).attach(linked, attached),
  summarise,
  embedContent,
};
