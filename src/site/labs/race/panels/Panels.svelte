<script lang="ts">
  import Tabs from '../../../shared/components/Tabs.svelte';
  import Comparison from '../compare/Comparison.svelte';
  import type { StartingFiles } from '../files/starting-files.svelte.ts';
  import type { Race } from '../race.svelte.ts';
  import type { View } from '../setup/state.ts';
  import ExplorePanel from '../search/ExplorePanel.svelte';
  import SweepPanel from '../search/SweepPanel.svelte';
  import CallList from './CallList.svelte';
  import Note from '../stepper/Note.svelte';

  interface Props {
    race: Race;
    files: StartingFiles;
    embedded: boolean;
  }

  const { race, files, embedded }: Props = $props();
  const tabs: { id: View; title: string; count?: number }[] = $derived([
    { id: 'compare', title: 'Compare' },
    { id: 'findings', title: 'Findings', count: race.exploration.findings.length },
    { id: 'sweep', title: 'Sweep' },
    { id: 'calls', title: 'Calls' },
    ...(race.subject.reader.kind === 'code' ? [] : [{ id: 'source' as const, title: 'Source' }]),
    ...(embedded ? [] : [{ id: 'files' as const, title: 'Files and terminal' }]),
  ]);
  const view = $derived(tabs.find(({ id }) => id === race.view)?.id ?? 'compare');
  // Once shown, the terminal is kept, with its history and open descriptors.
  let hasFiles = $state(false);

  $effect(() => {
    if (view === 'files') hasFiles = true;
  });
</script>

{#snippet notLoaded()}
  <Note role="alert">This part could not be loaded. Reload to try again.</Note>
{/snippet}

{#if embedded && race.view === null}
  <button class="button quiet" onclick={() => (race.view = 'compare')}>
    Compare platforms, sweep every moment, or see the source…
  </button>
{:else}
  <Tabs label="More about this run" {tabs} bind:selected={() => view, (id) => (race.view = id)}>
    {#if view === 'compare'}
      <Comparison {race} />
    {:else if view === 'findings'}
      <ExplorePanel {race} />
    {:else if view === 'sweep'}
      <SweepPanel {race} />
    {:else if view !== 'files'}
      <div class="tall">
        {#if view === 'calls'}
          <CallList {race} />
        {:else}
          {#await import('./SourcePanel.svelte') then { default: SourcePanel }}
            <SourcePanel reader={race.subject.reader} />
          {:catch}
            {@render notLoaded()}
          {/await}
        {/if}
      </div>
    {/if}
    {#if hasFiles}
      <div class="files" hidden={view !== 'files'}>
        {#await import('../files/FilesPanel.svelte') then { default: FilesPanel }}
          <FilesPanel {files} />
        {:catch}
          {@render notLoaded()}
        {/await}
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

  .tall,
  .files {
    display: flex;
    flex-direction: column;
  }

  .tall {
    height: 18rem;
  }

  @media (min-width: 761px) {
    :global([data-layout='lab']) :is(.tall, .files) {
      flex: 1 1 0;
      height: auto;
      min-height: 0;
    }
  }
</style>
