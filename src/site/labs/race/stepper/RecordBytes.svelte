<script lang="ts">
  import { fieldsOf, type BufferRow } from './buffer-rows.ts';
  import type { Fill } from '../../../../race/lab/index.ts';
  import { spacedHex } from '../../../../text/index.ts';

  const { fill, row }: { fill: Fill; row: BufferRow } = $props();
</script>

<!-- It scrolls for a long name, so the keyboard has to reach it. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div role="group" aria-label="The selected record in hex" tabindex="0">
  {#each fieldsOf(fill, row) as { name, bytes } (name)}
    <p><span class="muted">{name}</span> <code>{spacedHex(bytes)}</code></p>
  {/each}
</div>

<style>
  div {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    align-content: start;
    gap: 2px var(--space-3);
    /* Four whole rows, with their gaps, the padding and the border. */
    max-height: calc(4lh + 3 * 2px + 2 * var(--space-1) + 1px);
    padding: var(--space-1) var(--space-3);
    overflow: auto;
    border-top: 1px solid var(--border);
    font-size: var(--size-xs);
    outline-offset: -2px;
  }

  code {
    color: var(--byte);
    line-height: 1;
    word-spacing: -0.25em;
  }
</style>
