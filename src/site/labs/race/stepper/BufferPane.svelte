<script lang="ts">
  import { spacedHex } from '../../../../text/helpers.ts';
  import Pane from '../../../shared/components/Pane.svelte';
  import type { Run } from '../runs.ts';
  import { scrollable } from '../scroll.ts';
  import { bufferAt, bufferRows, fieldsOf } from './buffer-rows.ts';
  import VirtualList from './VirtualList.svelte';

  const { run, step }: { run: Run; step: number } = $props();
  const { fill, cursor, status } = $derived(bufferAt(run, step));
  const rows = $derived(fill ? bufferRows(fill) : []);
  const next = $derived(rows.findIndex(({ offset }) => offset === cursor));
  let active = $derived(cursor === null ? 0 : next === -1 ? rows.length - 1 : next);
</script>

{#snippet cells(values: unknown[])}
  {#each values as value, column (column)}<span class="truncate">{value}</span>{/each}
{/snippet}

<Pane title="The program’s buffer">
  {#snippet aside()}{#if fill}<span>{status}</span>{/if}{/snippet}
  {#if fill}
    <div class="row muted small">
      {@render cells(['inode', 'cookie', 'length', 'type', 'name'])}
    </div>
    <VirtualList
      label="Records"
      count={rows.length}
      size={24}
      {active}
      onactive={(at) => (active = at)}
    >
      {#snippet item(index)}
        {@const { offset, length, ino, cookie, type, name } = rows[index]}
        {@const isSpent = offset < (cursor ?? 0) || name === undefined}
        <code class="row" class:active={index === active} class:muted={isSpent}>
          {@render cells([ino, cookie, length, type, name ?? '(cut short)'])}
          {#if index === next}<b class="small">◀ next</b>{/if}
        </code>
      {/snippet}
    </VirtualList>
    <div class="bar foot" {...scrollable('The selected record in hex')}>
      {#each fieldsOf(fill, rows[active]) as { name, bytes } (name)}
        <p><span class="muted">{name}</span> <code data-hue="byte">{spacedHex(bytes)}</code></p>
      {/each}
    </div>
  {:else}
    <p class="vacant">Empty: {status}.</p>
  {/if}
</Pane>

<style>
  .row {
    display: grid;
    grid-template-columns: repeat(3, 2.75rem) 2.5rem minmax(0, 1fr) auto;
    align-items: center;
    gap: var(--space-1);
    min-height: 1.5rem;
    padding: 0 var(--space-3) 0 var(--space-1);
    text-align: right;

    & > :nth-child(5) {
      padding-left: var(--space-3);
      text-align: left;
    }
  }

  code.row {
    font-size: var(--size-sm);
  }

  .active {
    background: var(--surface-hover);
  }

  b {
    color: var(--accent);
  }

  .foot {
    gap: 2px var(--space-3);
    /* Four whole rows, with their gaps, the padding and the border. */
    max-height: calc(4lh + 3 * 2px + 2 * var(--space-1) + 1px);

    & code {
      line-height: 1;
      word-spacing: -0.25em;
    }
  }
</style>
