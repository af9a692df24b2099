<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    children: Snippet;
    /** Placed at the far end: a lab passes on the `actions` that it was given. */
    end?: Snippet;
  }

  const { children, end }: Props = $props();
</script>

<div class="toolbar">
  {@render children()}
  {#if end}<div class="end">{@render end()}</div>{/if}
</div>

<style>
  .toolbar {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-2);
    padding: var(--space-2) var(--space-3);
    border-bottom: 1px solid var(--border);
    background: var(--surface-sunken);
  }

  .end {
    display: flex;
    gap: var(--space-1);
    margin-left: auto;
  }
</style>
