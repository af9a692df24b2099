<script lang="ts">
  import Tabs from '../../../shared/components/Tabs.svelte';
  import { watchFindings } from '../findings/findings.svelte.ts';
  import FindingsPanel from '../findings/FindingsPanel.svelte';
  import type { Inspector } from '../inspector.svelte.ts';
  import { panelIds } from '../state.ts';
  import type { Totals } from '../totals.svelte.ts';
  import type { Slice } from './cuts.ts';
  import Lazy from '../../../shared/components/Lazy.svelte';

  interface Props {
    inspector: Inspector;
    totals: Totals | undefined;
    slices: readonly Slice[] | undefined;
  }

  const { inspector, totals, slices }: Props = $props();
  const text = $derived(inspector.document.text);
  const scanned = watchFindings(() => text);
  const selected = $derived(inspector.panel ?? 'findings');
  const tabs = $derived(
    panelIds.map((id) => ({
      id,
      title: id[0].toUpperCase() + id.slice(1),
      count: id === 'findings' ? scanned.current?.findings.length : undefined,
    })),
  );
</script>

<Tabs label="Tools" {tabs} bind:selected={() => selected, (id) => (inspector.panel = id)}>
  <div>
    {#if selected === 'findings'}
      <FindingsPanel {inspector} scanned={scanned.current} />
    {:else if selected === 'lengths'}
      <Lazy load={() => import('./LengthsPanel.svelte')} props={{ text, totals }} />
    {:else if selected === 'cut'}
      <Lazy load={() => import('./CutPanel.svelte')} props={{ inspector, slices }} />
    {:else if selected === 'forms'}
      <Lazy load={() => import('../compare/FormsPanel.svelte')} props={{ inspector }} />
    {:else if selected === 'compare'}
      <Lazy load={() => import('../compare/ComparePanel.svelte')} props={{ inspector }} />
    {:else}
      <Lazy load={() => import('../literals/CopyPanel.svelte')} props={{ inspector }} />
    {/if}
  </div>
</Tabs>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-3);
    padding: var(--space-3);
    font-size: var(--size-sm);
  }
</style>
