<script lang="ts">
  import Cpu from '@lucide/svelte/icons/cpu';
  import { scenarioNamed, scenarios, stateOf, wasiScenario } from './scenarios.ts';
  import type { RaceState } from './state.ts';

  interface Props {
    scenario: string | null;
    open(state: RaceState): void;
  }

  const { scenario, open }: Props = $props();
</script>

<label class="labelled">
  <span>Scenario</span>
  <select
    id="scenario-picker"
    class="field"
    value={scenarioNamed(scenario)?.id ?? ''}
    onchange={(event) => open(stateOf(scenarioNamed(event.currentTarget.value)!))}
  >
    <option value="" disabled hidden>Your own</option>
    {#each scenarios as { id, title } (id)}<option value={id}>{title}</option>{/each}
  </select>
</label>
<button id="wasi-scenario" class="button" onclick={() => open(stateOf(wasiScenario))}>
  <Cpu /> Try a WASI program
</button>

<style>
  label {
    flex: 1 1 16rem;
    max-width: 27rem;
  }

  select {
    flex: 1;
    width: 0;
    font-weight: 500;
  }

  /* It is in the list too. */
  @media (max-width: 520px) {
    button {
      display: none;
    }
  }
</style>
