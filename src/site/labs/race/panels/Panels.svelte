<script lang="ts">
  import { MediaQuery } from 'svelte/reactivity';
  import Lazy from '../../../shared/components/Lazy.svelte';
  import Tabs from '../../../shared/components/Tabs.svelte';
  import type { Race } from '../race.svelte.ts';
  import ExplorePanel from '../search/ExplorePanel.svelte';
  import SweepPanel from '../search/SweepPanel.svelte';
  import type { View } from '../setup/state.ts';
  import CallList from './CallList.svelte';
  import Comparison from './Comparison.svelte';

  const { race }: { race: Race } = $props();
  const { reader, embedded, run } = $derived(race);
  const isPhone = new MediaQuery('max-width: 480px');
  const filesTitle = $derived(isPhone.current ? 'Files' : 'Files and terminal');
  const tabs: { id: View; title: string; count?: number }[] = $derived([
    { id: 'compare', title: 'Compare' },
    { id: 'findings', title: 'Findings', count: race.exploration.findings.length },
    { id: 'sweep', title: 'Sweep' },
    { id: 'calls', title: 'Calls' },
    ...('id' in reader ? [{ id: 'source' as const, title: 'Source' }] : []),
    ...(embedded ? [] : [{ id: 'files' as const, title: filesTitle }]),
  ]);
  const view = $derived(tabs.find(({ id }) => id === race.state.view)?.id ?? 'compare');
  // Once shown, the terminal is kept, with its history and open descriptors.
  let hasFiles = $state(false);

  $effect(() => {
    if (view === 'files') hasFiles = true;
  });
</script>

{#if embedded && race.state.view === null}
  <button class="button quiet wraps" onclick={() => race.set({ view: 'compare' })}>
    Compare platforms, sweep every moment, or see the source…
  </button>
{:else}
  <Tabs label="More about this run" {tabs} bind:selected={() => view, (view) => race.set({ view })}>
    {#if view === 'compare'}
      <Comparison {race} />
    {:else if view === 'findings'}
      <ExplorePanel {race} />
    {:else if view === 'sweep'}
      <SweepPanel {race} />
    {:else if view === 'source' && 'id' in reader}
      <div class="tall fill">
        <Lazy load={() => import('./Source.svelte')} props={{ reader }} />
      </div>
    {:else if view === 'calls' && run}
      <div class="tall fill"><CallList {race} {run} /></div>
    {:else if view === 'calls'}
      <p class="vacant">Every call of a run will be listed here.</p>
    {/if}
    {#if hasFiles}
      <div class="fill" hidden={view !== 'files'}>
        <Lazy load={() => import('../files/FilesPanel.svelte')} props={{ race }} />
      </div>
    {/if}
  </Tabs>
{/if}

<style>
  .button {
    justify-content: start;
    margin: var(--space-1);
    padding-block: var(--space-1);
    text-align: left;
  }

  .tall {
    height: 18rem;
  }

  @media (min-width: 761px) {
    :global([data-layout='lab']) .fill {
      flex-basis: 0;
    }
  }
</style>
