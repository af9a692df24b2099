<script lang="ts">
  import type { Inspector } from './inspector.svelte.ts';
  import EncodingChoice from './reading/EncodingChoice.svelte';
  import type { Totals } from './totals.svelte.ts';

  const { inspector, totals }: { inspector: Inspector; totals: Totals | undefined } = $props();
  const counts = $derived([
    { id: 'bytes', noun: 'byte', count: inspector.document.bytes.length },
    { id: 'code-points', noun: 'code point', count: totals?.codePoints },
    { id: 'graphemes', noun: 'grapheme', count: totals?.graphemes },
  ]);
</script>

<div class="summary">
  <ul aria-label="Totals">
    {#each counts as { id, noun, count } (id)}
      <li class={id}>
        <strong data-testid="count-{id}">{count ?? '…'}</strong>
        {noun}{count === 1 ? '' : 's'}
      </li>
    {/each}
  </ul>
  <EncodingChoice document={inspector.document} />
</div>

<style>
  .summary {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-1) var(--space-4);
    padding: var(--space-2) var(--space-3);
    border-bottom: 1px solid var(--border);
    background: var(--surface-sunken);
    font-size: var(--size-sm);
  }

  ul {
    display: flex;
    flex: 1 1 auto;
    flex-wrap: wrap;
    gap: 0 var(--space-4);
    margin: 0;
    padding: 0;
    list-style: none;
    white-space: nowrap;
  }

  strong {
    font-size: var(--size-xl);
    font-weight: 600;
    font-variant-numeric: tabular-nums;
  }

  .bytes {
    color: var(--byte);
  }

  .code-points {
    color: var(--code-point);
  }

  .graphemes {
    color: var(--grapheme);
  }
</style>
