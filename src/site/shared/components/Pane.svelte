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

<section aria-labelledby={titleId}>
  <header>
    <h2 id={titleId}>{title}</h2>
    {@render aside?.()}
  </header>
  <div class="content">{@render children()}</div>
</section>

<style>
  section,
  .content {
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }

  header {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    align-items: center;
    gap: 0 var(--space-2);
    min-height: 2.25rem;
    padding: 0 var(--space-3);
    border-bottom: 1px solid var(--border);
    color: var(--text-muted);
    font-size: var(--size-xs);
  }

  h2 {
    margin-right: auto;
    font-size: inherit;
    font-weight: 600;
  }
</style>
