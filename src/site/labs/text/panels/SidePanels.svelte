<script lang="ts">
  import Lazy from '../../../shared/components/Lazy.svelte';
  import Pane from '../../../shared/components/Pane.svelte';
  import SplitPane from '../../../shared/components/SplitPane.svelte';
  import Tabs from '../../../shared/components/Tabs.svelte';
  import FindingsPanel from '../findings/FindingsPanel.svelte';
  import type { Inspector } from '../inspector.svelte.ts';
  import { panelIds } from '../state.ts';

  const { inspector, embedded }: { inspector: Inspector; embedded: boolean } = $props();
  const loaders = {
    lengths: () => import('./LengthsPanel.svelte'),
    cut: () => import('./CutPanel.svelte'),
    forms: () => import('../compare/FormsPanel.svelte'),
    compare: () => import('../compare/ComparePanel.svelte'),
    copy: () => import('../literals/CopyPanel.svelte'),
  };
  let innerWidth = $state(window.innerWidth);
  const isStacked = $derived(embedded || innerWidth <= 760);
  const share = $derived(inspector.selection ? 52 : 78);
  const selected = $derived(inspector.panel ?? 'findings');
  const tabs = $derived(
    panelIds.map((id) => ({
      id,
      title: id[0].toUpperCase() + id.slice(1),
      count: id === 'findings' ? inspector.scanned.last?.findings.length : undefined,
    })),
  );
</script>

<svelte:window bind:innerWidth />

{#snippet detail()}
  <Pane title="Detail">
    {#if inspector.selection}
      <Lazy load={() => import('./detail/DetailPanel.svelte')} props={{ inspector }} />
    {:else}
      <div class="pane-body muted">
        <p>Select anything in the ribbon for its name, bits and offsets, or to edit its bytes.</p>
        <p class="small">
          <kbd>←</kbd> <kbd>→</kbd> move along a line, <kbd>↑</kbd> <kbd>↓</kbd> between lines, and
          <kbd>Shift</kbd> extends.
        </p>
      </div>
    {/if}
  </Pane>
{/snippet}

{#snippet tools()}
  <Tabs label="Tools" {tabs} bind:selected={() => selected, (id) => (inspector.panel = id)}>
    <div class="pane-body">
      {#if selected === 'findings'}
        <FindingsPanel {inspector} />
      {:else}
        {#key selected}<Lazy load={loaders[selected]} props={{ inspector }} />{/key}
      {/if}
    </div>
  </Tabs>
{/snippet}

<!-- Where the panes stack, the detail stays next to the ribbon. -->
{#if isStacked && inspector.selection}<div class="above">{@render detail()}</div>{/if}
{#if embedded}
  <details open={inspector.panel !== undefined}>
    <summary class="caption">Findings and tools</summary>
    {@render tools()}
  </details>
{:else if isStacked}
  {@render tools()}
{:else}
  <SplitPane label="Height of the tools" direction="column" {share} first={tools} second={detail} />
{/if}

<style>
  .above {
    border-bottom: 1px solid var(--border);
  }

  summary {
    padding: var(--space-2) var(--space-3);
    outline-offset: -2px;
    cursor: pointer;
  }

  kbd {
    padding: 0 var(--space-1);
    border: 1px solid var(--border-strong);
    border-radius: 4px;
    font-family: inherit;
  }
</style>
