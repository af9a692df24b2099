<script lang="ts" generics="Id extends string">
  import type { Snippet } from 'svelte';
  import { formatCount } from './counts.ts';

  interface Props {
    label: string;
    tabs: readonly { id: Id; title: string; count?: number }[];
    selected: Id;
    /** The selected tab's content, which scrolls. */
    children: Snippet;
  }

  let { label, tabs, selected = $bindable(), children }: Props = $props();
  const id = $props.id();

  function move(event: KeyboardEvent, from: number): void {
    const last = tabs.length - 1;
    const to = { ArrowLeft: from - 1, ArrowRight: from + 1, Home: 0, End: last }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    selected = tabs[(to + tabs.length) % tabs.length].id;
    document.getElementById(`${id}-${selected}`)?.focus();
  }
</script>

<div class="tabs">
  <div role="tablist" aria-label={label}>
    {#each tabs as tab, index (tab.id)}
      <button
        class="tab"
        role="tab"
        id="{id}-{tab.id}"
        aria-selected={tab.id === selected}
        aria-controls={id}
        tabindex={tab.id === selected ? 0 : -1}
        onclick={() => (selected = tab.id)}
        onkeydown={(event) => move(event, index)}
      >
        {tab.title}
        {#if tab.count}<span class="badge">{formatCount(tab.count)}</span>{/if}
      </button>
    {/each}
  </div>
  <div role="tabpanel" {id} aria-labelledby="{id}-{selected}" tabindex="0">
    {@render children()}
  </div>
</div>

<style>
  .tabs,
  [role='tabpanel'] {
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }

  [role='tabpanel'] {
    overflow: auto;
    outline-offset: -2px;
  }

  [role='tablist'] {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    padding: 0 var(--space-1);
    box-shadow: inset 0 -1px var(--border);
  }
</style>
