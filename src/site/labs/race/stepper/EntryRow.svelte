<script lang="ts">
  import File from '@lucide/svelte/icons/file';
  import Folder from '@lucide/svelte/icons/folder';
  import Link from '@lucide/svelte/icons/link';
  import type { TreeNode } from '../../../../race/lab/index.ts';
  import { markWords, type Mark } from './marks.ts';
  import type { TreeRow } from './tree-rows.ts';

  interface Props {
    row: TreeRow;
    isRemoved: boolean;
    mark: Mark | undefined;
    data: TreeNode['data'][number]['state'] | undefined;
  }

  const { row, isRemoved, mark, data }: Props = $props();
  const Icon = $derived({ file: File, directory: Folder, symlink: Link }[row.kind]);
  const tones: Record<Mark, string> = {
    buffered: '',
    read: 'success',
    stale: 'warning',
    'old-name': 'warning',
    repeated: 'danger',
    missed: 'danger',
  };
</script>

<div class="row" class:removed={isRemoved} style:--depth={Math.min(row.depth, 8)}>
  <Icon size={14} />
  <code title={row.path}>{row.name}{row.kind === 'directory' ? '/' : ''}</code>
  {#if isRemoved}
    <span class="note" class:visually-hidden={row.kind !== 'directory'}>deleted</span>
  {:else if row.note}
    <span class="note">{row.note}</span>
  {/if}
  {#if !isRemoved && data === 'unsynced'}
    <span class="badge warning" title="A power cut now could lose what was written">
      not synced
    </span>
  {:else if !isRemoved && data === 'lost'}
    <span class="badge danger">data lost</span>
  {/if}
  {#if mark}<span class="badge {tones[mark]}">{markWords[mark]}</span>{/if}
</div>

<style>
  .row {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    padding: 0 var(--space-3) 0 calc(var(--space-3) + var(--depth) * var(--space-4));
    color: var(--text-muted);
    font-size: var(--size-sm);
    white-space: nowrap;
  }

  code,
  .note {
    overflow: hidden;
    text-overflow: ellipsis;
  }

  code {
    color: var(--text);
    white-space: pre;
  }

  .removed code {
    color: inherit;
    text-decoration: line-through;
  }

  .note {
    flex: 1 1 0;
    font-size: var(--size-xs);
  }

  .badge {
    margin-left: auto;
  }

  .badge + .badge {
    margin-left: 0;
  }
</style>
