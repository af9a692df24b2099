<script lang="ts">
  import Pane from '../../../shared/components/Pane.svelte';
  import { bufferAt, bufferRows } from './buffer-rows.ts';
  import type { Run } from '../runs/runner.svelte.ts';
  import RecordBytes from './RecordBytes.svelte';
  import RecordRow from './RecordRow.svelte';
  import VirtualList from './VirtualList.svelte';
  import Note from './Note.svelte';

  const { run, step }: { run: Run; step: number } = $props();
  const { fill, cursor, status } = $derived(bufferAt(run.recording, step));
  const rows = $derived(fill ? bufferRows(fill) : []);
  const next = $derived(cursor === null ? -1 : rows.findIndex(({ offset }) => offset === cursor));
  let active = $derived(cursor === null ? 0 : next === -1 ? rows.length - 1 : next);
</script>

<Pane title="The reader’s buffer">
  {#snippet aside()}{#if fill}<span>{status}</span>{/if}{/snippet}
  {#if fill}
    <RecordRow />
    <VirtualList
      label="Records"
      count={rows.length}
      size={24}
      {active}
      onactive={(index) => (active = index)}
    >
      {#snippet item(index)}
        <RecordRow
          row={rows[index]}
          isActive={index === active}
          isNext={index === next}
          isPassed={cursor !== null && rows[index].offset < cursor}
        />
      {/snippet}
    </VirtualList>
    <RecordBytes {fill} row={rows[active]} />
  {:else}
    <Note>Empty: {status}.</Note>
  {/if}
</Pane>
