<script lang="ts">
  import FileIcon from '@lucide/svelte/icons/file';
  import FileSymlink from '@lucide/svelte/icons/file-symlink';
  import Folder from '@lucide/svelte/icons/folder';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import { SvelteSet } from 'svelte/reactivity';
  import { escapeName } from '../../../../fs/index.ts';
  import { formatCount } from '../../components/counts.ts';
  import { formatSize } from '../limits.ts';
  import type { Workspace } from '../workspace.svelte.ts';
  import { listRows, readTree, type Row } from './rows.ts';

  interface Props {
    workspace: Workspace;
    /** Called for a click or Enter on anything but a folder. */
    onopen?(row: Row): void;
  }

  const { workspace, onopen }: Props = $props();
  const id = $props.id();
  const closed = new SvelteSet<number>();
  const root = $derived.by(() => {
    void workspace.revision;
    return readTree(workspace.fs);
  });
  const rows = $derived(listRows(root, closed));
  let activeKey = $state<string>();
  const found = $derived(rows.findIndex(({ key }) => key === activeKey));
  const active = $derived(Math.max(0, found));
  const MAX_INDENT = 10;

  function iconOf({ entry, isOpen }: Row): typeof Folder {
    if (entry.kind === 'directory') return isOpen ? FolderOpen : Folder;
    return entry.kind === 'symlink' ? FileSymlink : FileIcon;
  }

  function detailOf({ entry: { kind, size, target, mount }, isOpen }: Row): string {
    if (target) return `→ ${escapeName(target)}`;
    if (mount) return mount.readOnly ? 'read-only mount' : 'mount';
    if (kind === 'file') return formatSize(size);
    return isOpen === undefined ? 'empty' : '';
  }

  function activate(row: Row): void {
    activeKey = row.key;
    if (row.entry.kind !== 'directory') onopen?.(row);
    else if (!closed.delete(row.entry.ino) && row.isOpen) closed.add(row.entry.ino);
  }

  function moveTo(index: number): void {
    activeKey = rows[index]?.key ?? activeKey;
    document.getElementById(`${id}-${index}`)?.scrollIntoView({ block: 'nearest' });
  }

  function onkeydown(event: KeyboardEvent): void {
    const row = rows[active];
    const isParent = ({ entry }: Row, at: number): boolean =>
      at < active && entry.depth < row.entry.depth;
    const action = {
      ArrowDown: () => moveTo(active + 1),
      ArrowUp: () => moveTo(active - 1),
      Home: () => moveTo(0),
      End: () => moveTo(rows.length - 1),
      ArrowRight: () => (row.isOpen ? moveTo(active + 1) : closed.delete(row.entry.ino)),
      ArrowLeft: () => (row.isOpen ? activate(row) : moveTo(rows.findLastIndex(isParent))),
      Enter: () => activate(row),
    }[event.key];
    if (!action || event.altKey) return;
    event.preventDefault();
    action();
  }
</script>

{#if rows.length === 0}
  <p class="muted">No files yet. Drop a folder or a zip here, or make some in the terminal.</p>
{:else}
  <div
    class="small"
    role="tree"
    aria-label="Files"
    aria-activedescendant="{id}-{active}"
    tabindex="0"
    {onkeydown}
  >
    {#each rows as row, index (row.key)}
      {@const { kind, depth } = row.entry}
      {@const Icon = iconOf(row)}
      <!-- The tree takes the keys for all its items. -->
      <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
      <div
        role="treeitem"
        id="{id}-{index}"
        aria-level={depth}
        aria-posinset={row.position}
        aria-setsize={row.siblings}
        aria-expanded={row.isOpen}
        aria-selected={index === active}
        onclick={() => activate(row)}
      >
        <div
          class="line beside muted {kind}"
          style:--depth={Math.min(depth, MAX_INDENT) - 1}
          title={row.label}
        >
          <Icon size={14} />
          <bdi class="name truncate">{row.label}</bdi>
          <bdi class="detail truncate to-end" dir="ltr">{detailOf(row)}</bdi>
        </div>
        {#if row.omitted > 0}
          <p class="muted">and {formatCount(row.omitted)} more</p>
        {/if}
      </div>
    {/each}
  </div>
{/if}

<style>
  [role='tree'] {
    flex: 1 1 auto;
    min-height: 0;
    padding: var(--space-2) 0;
    overflow: auto;
  }

  [role='treeitem'] {
    cursor: pointer;
  }

  [role='treeitem']:hover {
    background: var(--surface-hover);
  }

  :focus-visible > [aria-selected='true'] {
    background: var(--accent-tint);
    box-shadow: inset 4px 0 var(--accent);
  }

  p {
    flex: 1;
    padding: var(--space-3);
  }

  [role='treeitem'] p {
    padding-block: var(--space-1);
    text-align: right;
  }

  .line {
    height: 1.5rem;
    padding: 0 var(--space-3) 0 calc(var(--space-3) + var(--depth) * var(--space-4));

    @media (pointer: coarse) {
      height: 2rem;
    }
  }

  .directory :global(svg) {
    color: var(--accent);
  }

  .name {
    color: var(--text);
    font-family: var(--font-code);
  }

  .detail {
    flex: none;
    max-width: 50%;
  }
</style>
