<script lang="ts">
  import type { Snippet } from 'svelte';

  /** Says why a pane has nothing else in it. */
  const { role, children }: { role?: 'alert'; children: Snippet } = $props();
</script>

<p class="muted" {role}>{@render children()}</p>

<style>
  p {
    margin: auto;
    padding: var(--space-5) var(--space-4);
    font-size: var(--size-sm);
    text-align: center;
    overflow-wrap: anywhere;
  }
</style>
