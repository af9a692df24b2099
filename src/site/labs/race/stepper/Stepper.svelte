<script lang="ts">
  import SplitPane from '../../../shared/components/SplitPane.svelte';
  import type { Race } from '../race.svelte.ts';
  import { isOwn } from '../setup/choices.ts';
  import BufferPane from './BufferPane.svelte';
  import DirectoryPane from './DirectoryPane.svelte';
  import LanesPane from './LanesPane.svelte';
  import LayersPane from './LayersPane.svelte';
  import Timeline from './Timeline.svelte';

  const { race }: { race: Race } = $props();
</script>

{#if race.run}
  {@const { run, step } = race}
  {@const hasLanes = run.schedule !== null && (isOwn(race.reader) || !!run.spec.schedule)}
  {#snippet directory()}
    <div class="fill cell"><DirectoryPane {race} {run} /></div>
  {/snippet}
  {#snippet buffer()}<div class="fill cell"><BufferPane {run} {step} /></div>{/snippet}
  {#snippet layers()}<div class="fill cell layers"><LayersPane {run} {step} /></div>{/snippet}
  {#snippet lanes()}<div class="fill cell lanes"><LanesPane {race} {run} /></div>{/snippet}

  {#if hasLanes}
    <SplitPane label="Lanes width" share={68} first={lanes} second={directory} />
  {:else if isOwn(race.reader) && run.fills.length === 0}
    <!-- A program that lists no directory has no buffer to show. -->
    <SplitPane label="Directory width" share={38} first={directory} second={layers} />
  {:else if race.embedded}
    <div class="grid">{@render directory()}{@render buffer()}{@render layers()}</div>
  {:else}
    <SplitPane label="Directory width" share={28} first={directory}>
      {#snippet second()}<SplitPane label="Buffer width" first={buffer} second={layers} />{/snippet}
    </SplitPane>
  {/if}
  <div class="timeline"><Timeline {race} {run} showsSteps={!hasLanes} /></div>
{:else}
  <p class="vacant">The directory, the program’s buffer and each call will show here.</p>
{/if}

<style>
  /* Fixed heights, so that nothing moves from one step to the next. */
  .cell {
    height: 17.5rem;
  }

  .lanes {
    height: 26rem;
  }

  /* Where the panes stack, the controls would be out of sight below them. */
  .timeline {
    flex: none;
    order: -1;
    border-bottom: 1px solid var(--border);
  }

  .grid {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 1px;
    background: var(--border);
  }

  .grid > .cell {
    background: var(--surface);
  }

  /* A page scrolls, where an embed does not, so there they can stick to its foot. */
  :global([data-layout='lab']) .timeline {
    position: sticky;
    bottom: 0;
    z-index: 2;
    order: 0;
    border-top: 1px solid var(--border);
    border-bottom: 0;
  }

  @media (min-width: 600px) {
    .grid {
      grid-template-columns: minmax(0, 4fr) minmax(0, 5fr);
    }

    .grid > .layers {
      grid-column: 1 / -1;
      height: 11.5rem;
    }
  }

  @media (min-width: 761px) {
    :global([data-layout='lab']) .cell {
      flex-basis: 0;
      overflow: hidden;
    }
  }
</style>
