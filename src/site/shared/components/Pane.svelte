<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    /** Small controls or a status, beside the title. */
    aside?: Snippet;
    children: Snippet;
  }

  const { title, aside, children }: Props = $props();
  const titleId = $props.id();
</script>

<section class="fill" aria-labelledby={titleId}>
  <header class="bar muted">
    <h2 class="caption" id={titleId}>{title}</h2>
    {@render aside?.()}
  </header>
  <div class="fill">{@render children()}</div>
</section>

<style>
  header {
    row-gap: 0;
    min-height: 2.25rem;
    padding-block: 0;
  }

  h2 {
    margin-right: auto;
    padding-block: var(--space-1);
  }
</style>
