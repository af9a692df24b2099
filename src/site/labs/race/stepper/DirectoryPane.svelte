<script lang="ts">
  import File from '@lucide/svelte/icons/file';
  import Folder from '@lucide/svelte/icons/folder';
  import Link from '@lucide/svelte/icons/link';
  import Pane from '../../../shared/components/Pane.svelte';
  import type { Race } from '../race.svelte.ts';
  import type { Run } from '../runs.ts';
  import { lastTaken, marker, markLooks } from './marks.ts';
  import { isRemovedAt, lastReshaping, treeRowsAt } from './tree-rows.ts';
  import VirtualList from './VirtualList.svelte';

  const { race, run }: { race: Race; run: Run } = $props();
  const { step } = $derived(race);
  const icons = { file: File, directory: Folder, symlink: Link };
  const reshapedAt = $derived(lastReshaping(run.nodes, step));
  const rows = $derived(treeRowsAt(run.nodes, reshapedAt));
  const markOf = $derived(marker(run));
  // So that a long list follows the program.
  const latest = $derived(lastTaken(run, step));
  let active = $derived(rows.findIndex(({ node }) => node === latest));
</script>

<Pane title="The directory">
  {#snippet aside()}<span>Click a name to interfere</span>{/snippet}
  {#if rows.length === 0}
    <p class="vacant">There are no files.</p>
  {:else}
    <VirtualList
      label="Entries"
      count={rows.length}
      {active}
      onactive={(index) => (active = index)}
      onchoose={(index, anchor) => race.interfere(anchor, rows[index])}
    >
      {#snippet item(index)}
        {@const { node, name, path, kind, depth, note } = rows[index]}
        {@const isRemoved = isRemovedAt(rows[index], step)}
        {@const data = run.nodes[node].data.findLast(({ since }) => since <= step)?.state}
        {@const Icon = icons[kind]}
        {@const mark = markOf(node, step)}
        <div class="row beside muted" class:removed={isRemoved} style:--depth={Math.min(depth, 8)}>
          <Icon size={14} />
          <code class="truncate" title={path}>{name}{kind === 'directory' ? '/' : ''}</code>
          <span class="note truncate small">
            {#if !isRemoved}{note}{:else if kind === 'directory'}deleted{/if}
          </span>
          {#if isRemoved}
            {#if kind !== 'directory'}<span class="visually-hidden">deleted</span>{/if}
          {:else if data === 'unsynced'}
            <span class="badge warning" title="A power cut now could lose it">not synced</span>
          {:else if data === 'lost'}
            <span class="badge danger">data lost</span>
          {/if}
          {#if mark}<span class="badge {markLooks[mark].tone}">{markLooks[mark].words}</span>{/if}
        </div>
      {/snippet}
    </VirtualList>
  {/if}
</Pane>

<style>
  .row {
    padding: 0 var(--space-3) 0 calc(var(--space-3) + var(--depth) * var(--space-4));
    font-size: var(--size-sm);
  }

  .row:not(.removed) code {
    color: var(--text);
  }

  .removed code {
    text-decoration: line-through;
  }

  .note {
    flex: 1 1 0;
  }
</style>
