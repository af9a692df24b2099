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

<div class="fill">
  <div class="tabs" role="tablist" aria-label={label}>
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
  <div class="fill" role="tabpanel" {id} aria-labelledby="{id}-{selected}" tabindex="0">
    {@render children()}
  </div>
</div>

<style>
  [role='tabpanel'] {
    overflow: auto;
  }

  .tabs {
    flex-wrap: wrap;
  }

  @media (max-width: 480px) {
    .tab {
      flex-grow: 1;
      justify-content: center;
      padding-inline: var(--space-1);
    }
  }
</style>
