<script lang="ts">
  import type { BufferRow } from './buffer-rows.ts';

  interface Props {
    /** Without one, this is the heading. */
    row?: BufferRow;
    isActive?: boolean;
    isNext?: boolean;
    isPassed?: boolean;
  }

  const { row, isActive = false, isNext = false, isPassed = false }: Props = $props();
  const record = $derived(row?.record);
</script>

{#if row}
  <div class="row" class:active={isActive} class:muted={isPassed || !record}>
    <span>{record?.ino}</span>
    <span>{record?.cookie}</span>
    <span>{row.length}</span>
    <span>{record?.type}</span>
    <span class="name">{record?.name ?? '(cut short)'}</span>
    {#if isNext}<span class="cursor">◀ next</span>{/if}
  </div>
{:else}
  <div class="row heading muted">
    <span>inode</span><span>cookie</span><span>length</span><span>type</span>
    <span class="name">name</span>
  </div>
{/if}

<style>
  .row {
    display: grid;
    grid-template-columns: repeat(3, 2.75rem) 2.5rem minmax(0, 1fr) auto;
    align-items: center;
    gap: var(--space-1);
    padding: 0 var(--space-3) 0 var(--space-1);
    font-family: var(--font-code);
    font-size: var(--size-sm);
    text-align: right;
    white-space: pre;
  }

  span {
    overflow: hidden;
    text-overflow: ellipsis;
  }

  .heading {
    padding-top: var(--space-1);
    font-family: inherit;
    font-size: var(--size-xs);
  }

  .name {
    padding-left: var(--space-3);
    text-align: left;
  }

  .active {
    background: var(--surface-hover);
  }

  .cursor {
    color: var(--accent);
    font-size: var(--size-xs);
    font-weight: 600;
  }
</style>
