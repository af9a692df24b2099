<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    children: Snippet;
    /** Placed at the far end: a lab passes on the `actions` that it was given. */
    end?: Snippet;
  }

  const { children, end }: Props = $props();
</script>

<div class="toolbar cluster sunken">
  {@render children()}
  {#if end}<div class="beside tight to-end">{@render end()}</div>{/if}
</div>

<style>
  .toolbar {
    flex: none;
    padding: var(--space-2) var(--space-3);
    border-bottom: 1px solid var(--border);
  }
</style>
