<script lang="ts">
  import FileIcon from '@lucide/svelte/icons/file';
  import FileSymlink from '@lucide/svelte/icons/file-symlink';
  import Folder from '@lucide/svelte/icons/folder';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import { escapeName } from '../../../../fs/index.ts';
  import { formatSize } from '../limits.ts';
  import type { Row } from './rows.ts';

  interface Props {
    row: Row;
  }

  const { row }: Props = $props();
  const MAX_INDENT = 10;
  const { kind, depth, size, target, mount } = $derived(row.entry);
  const Icon = $derived.by(() => {
    if (kind === 'directory') return row.isOpen ? FolderOpen : Folder;
    return kind === 'symlink' ? FileSymlink : FileIcon;
  });
  const detail = $derived.by(() => {
    if (target) return `→ ${escapeName(target)}`;
    if (mount) return mount.readOnly ? 'read-only mount' : 'mount';
    if (kind === 'file') return formatSize(size);
    return row.isOpen === undefined ? 'empty' : '';
  });
</script>

<div class="row {kind}" style:--depth={Math.min(depth, MAX_INDENT) - 1} title={row.label}>
  <Icon size={14} />
  <bdi class="name">{row.label}</bdi>
  <bdi class="detail" dir="ltr">{detail}</bdi>
</div>

<style>
  .row {
    display: flex;
    align-items: center;
    gap: 0.4rem;
    height: 1.5rem;
    padding: 0 var(--space-3) 0 calc(var(--space-3) + var(--depth) * var(--space-4));
    color: var(--text-muted);
  }

  .directory :global(svg) {
    color: var(--accent);
  }

  bdi {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: pre;
  }

  .name {
    color: var(--text);
    font-family: var(--font-code);
  }

  .detail {
    flex: none;
    max-width: 50%;
    margin-left: auto;
  }

  @media (pointer: coarse) {
    .row {
      height: 2rem;
    }
  }
</style>
