<script lang="ts">
  import Tabs from '../../components/Tabs.svelte';
  import Comparison from '../compare/Comparison.svelte';
  import type { Race } from '../race.svelte.ts';
  import type { View } from '../setup/state.ts';
  import { Sweep } from '../sweep/sweep.svelte.ts';
  import SweepPanel from '../sweep/SweepPanel.svelte';
  import CallList from './CallList.svelte';

  const { race, embedded }: { race: Race; embedded: boolean } = $props();
  // Held here, so that a sweep goes on behind another tab.
  const sweep = new Sweep(() => race.undisturbed);
  const tabs: { id: View; title: string }[] = $derived([
    { id: 'compare', title: 'Compare' },
    { id: 'sweep', title: 'Sweep' },
    { id: 'calls', title: 'Calls' },
    { id: 'source', title: 'Source' },
  ]);
  const view = $derived(tabs.find(({ id }) => id === race.view)?.id ?? 'compare');
</script>

{#if embedded && race.view === null}
  <button class="button quiet" onclick={() => (race.view = 'compare')}>
    Compare platforms, sweep every moment, or see the source…
  </button>
{:else}
  <Tabs label="More about this run" {tabs} bind:selected={() => view, (id) => (race.view = id)}>
    {#if view === 'compare'}
      <Comparison {race} />
    {:else if view === 'sweep'}
      <SweepPanel {race} {sweep} />
    {:else}
      <div class="tall">
        {#if view === 'calls'}
          <CallList {race} />
        {:else}
          {#await import('./SourcePanel.svelte') then { default: SourcePanel }}
            <SourcePanel reader={race.subject.reader} />
          {/await}
        {/if}
      </div>
    {/if}
  </Tabs>
{/if}

<style>
  .button {
    justify-content: start;
    height: auto;
    margin: var(--space-1);
    padding-block: var(--space-1);
    text-align: left;
    white-space: normal;
  }

  .tall {
    display: flex;
    flex-direction: column;
    height: 18rem;
  }

  @media (min-width: 761px) {
    :global([data-layout='lab']) .tall {
      flex: 1 1 0;
      height: auto;
      min-height: 0;
    }
  }
</style>
