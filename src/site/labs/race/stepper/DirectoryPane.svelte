<script lang="ts">
  import { lastTaken, marker } from './marks.ts';
  import type { Recording } from '../../../../race/lab/index.ts';
  import Pane from '../../../shared/components/Pane.svelte';
  import { isRemovedAt, lastReshaping, treeRowsAt, type TreeRow } from './tree-rows.ts';
  import InterfereMenu from '../interference/InterfereMenu.svelte';
  import type { Race } from '../race.svelte.ts';
  import EntryRow from './EntryRow.svelte';
  import VirtualList from './VirtualList.svelte';
  import Note from './Note.svelte';

  const { race, recording }: { race: Race; recording: Recording } = $props();
  const reshapedAt = $derived(lastReshaping(recording.nodes, race.step));
  const rows = $derived(treeRowsAt(recording.nodes, reshapedAt));
  const markOf = $derived(marker(recording));
  let menu = $state.raw<{ row: TreeRow; anchor: HTMLElement }>();

  // So that a long list follows the reader.
  const latest = $derived(lastTaken(recording, race.step));
  let active = $derived(rows.findIndex(({ node }) => node === latest));
</script>

<Pane title="The directory">
  {#snippet aside()}<span>Click a name to interfere</span>{/snippet}
  {#if rows.length === 0}
    <Note>There are no files.</Note>
  {:else}
    <VirtualList
      label="Entries"
      count={rows.length}
      {active}
      onactive={(index) => (active = index)}
      onchoose={(index, anchor) => (menu = { row: rows[index], anchor })}
    >
      {#snippet item(index)}
        {@const row = rows[index]}
        <EntryRow
          {row}
          isRemoved={isRemovedAt(row, race.step)}
          data={recording.nodes[row.node].data.findLast(({ since }) => since <= race.step)?.state}
          mark={markOf(row.node, race.step)}
        />
      {/snippet}
    </VirtualList>
  {/if}
</Pane>

{#if menu}
  {#key menu}
    <InterfereMenu
      {race}
      target={menu.row}
      anchor={menu.anchor}
      onclose={() => (menu = undefined)}
    />
  {/key}
{/if}
