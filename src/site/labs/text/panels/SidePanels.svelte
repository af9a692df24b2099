<script lang="ts">
  import Pane from '../../../shared/components/Pane.svelte';
  import SplitPane from '../../../shared/components/SplitPane.svelte';
  import type { Inspector } from '../inspector.svelte.ts';
  import type { Totals } from '../totals.svelte.ts';
  import type { Slice } from './cuts.ts';
  import DetailHint from './detail/DetailHint.svelte';
  import Lazy from '../../../shared/components/Lazy.svelte';
  import ToolTabs from './ToolTabs.svelte';

  interface Props {
    inspector: Inspector;
    embedded: boolean;
    totals: Totals | undefined;
    slices: readonly Slice[] | undefined;
  }

  const { inspector, embedded, totals, slices }: Props = $props();
  let innerWidth = $state(window.innerWidth);
  const isStacked = $derived(embedded || innerWidth <= 760);
  const toolsShare = $derived(inspector.selection ? 52 : 78);
</script>

<svelte:window bind:innerWidth />

{#snippet detail()}
  <Pane title="Detail">
    {#if inspector.selection}
      <Lazy load={() => import('./detail/DetailPanel.svelte')} props={{ inspector }} />
    {:else}
      <DetailHint />
    {/if}
  </Pane>
{/snippet}

{#snippet tools()}
  <ToolTabs {inspector} {totals} {slices} />
{/snippet}

<!-- Where the panes stack, the detail stays next to the ribbon. -->
{#if isStacked && inspector.selection}<div>{@render detail()}</div>{/if}
{#if embedded}
  <details open={inspector.panel !== undefined}>
    <summary>Findings and tools</summary>
    {@render tools()}
  </details>
{:else if isStacked}
  {@render tools()}
{:else}
  <SplitPane
    label="Height of the tools"
    direction="column"
    share={toolsShare}
    first={tools}
    second={detail}
  />
{/if}

<style>
  div {
    border-bottom: 1px solid var(--border);
  }

  summary {
    padding: var(--space-2) var(--space-3);
    color: var(--text-muted);
    font-size: var(--size-xs);
    font-weight: 600;
    outline-offset: -2px;
    cursor: pointer;
  }
</style>
