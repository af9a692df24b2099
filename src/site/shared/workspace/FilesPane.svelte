<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import FileUp from '@lucide/svelte/icons/file-up';
  import FolderUp from '@lucide/svelte/icons/folder-up';
  import type { Snippet } from 'svelte';
  import { counted } from '../components/counts.ts';
  import { download } from '../components/download.ts';
  import FileButton from '../components/FileButton.svelte';
  import IconButton from '../components/IconButton.svelte';
  import { notices } from '../components/notices.svelte.ts';
  import Pane from '../components/Pane.svelte';
  import { explainIfFull, formatSize } from './limits.ts';
  import { droppedItems, type DroppedItem } from './transfer/dropped-items.ts';
  import type { Unsaved } from './transfer/item.ts';
  import FileTree from './tree/FileTree.svelte';
  import type { Row } from './tree/rows.ts';
  import type { Workspace } from './workspace.svelte.ts';

  interface Props {
    workspace: Workspace;
    title?: string;
    onopen?(row: Row): void;
    /** Asks for a new file. Without this, there is no button for one. */
    oncreate?(): void;
    /** Also takes files that are dropped anywhere else on the page. */
    takesEveryDrop?: boolean;
    /** What is on the screen and not in the files, for a zip. */
    unsaved?(): Promise<Unsaved[]>;
    /** More buttons for the header. */
    actions?: Snippet;
  }

  const {
    workspace,
    title = 'Files',
    onopen,
    oncreate,
    takesEveryDrop,
    unsaved,
    actions,
  }: Props = $props();
  let isDropTarget = $state(false);
  const usage = $derived.by(() => {
    void workspace.revision;
    const { inodes, bytes } = workspace.fs.usage;
    const count = counted(inodes - 1, 'item');
    return explainIfFull(workspace.fs) ?? `${count}, ${formatSize(bytes)}`;
  });
  const ondragleave = (): void => void (isDropTarget = false);

  async function onfiles(items: DroppedItem[]): Promise<void> {
    try {
      const { importFiles } = await import('./transfer/index.ts');
      const { added, replaced } = await importFiles(workspace.fs, items);
      // What was replaced has a notice of its own.
      if (added > 0 || replaced === 0)
        notices.show({ tone: 'success', text: `Added ${counted(added, 'item')}.` });
    } catch (error) {
      notices.fail('Nothing was added.', error);
    }
  }

  async function saveAsZip(): Promise<void> {
    try {
      const { exportZip } = await import('./transfer/index.ts');
      download('stdlab-files.zip', await exportZip(workspace.fs, await unsaved?.()));
    } catch (error) {
      notices.fail('No zip was made.', error);
    }
  }

  function ondragover(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    isDropTarget = true;
  }

  function ondrop(event: DragEvent): void {
    isDropTarget = false;
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    void onfiles(droppedItems(event.dataTransfer));
  }
</script>

<svelte:window
  ondragovercapture={takesEveryDrop ? ondragover : undefined}
  ondropcapture={takesEveryDrop ? ondrop : undefined}
  ondragleavecapture={ondragleave}
/>

<div
  class="files fill"
  class:target={isDropTarget}
  role="presentation"
  data-testid="files"
  {ondragover}
  {ondrop}
>
  <Pane {title}>
    {#snippet aside()}
      <div class="buttons">
        {#if oncreate}<IconButton icon={FilePlus} label="New file" onclick={oncreate} />{/if}
        <FileButton class="quiet icon" label="Add a file or unpack a zip" {onfiles}>
          <FileUp />
        </FileButton>
        <FileButton class="quiet icon" label="Add a folder" folder {onfiles}>
          <FolderUp />
        </FileButton>
        <IconButton icon={Download} label="Download as a zip" onclick={saveAsZip} />
        {@render actions?.()}
      </div>
    {/snippet}
    <FileTree {workspace} {onopen} />
    <p class="bar foot muted">{isDropTarget ? 'Drop to add. A zip is unpacked.' : usage}</p>
  </Pane>
</div>

<style>
  .target {
    background: var(--accent-tint);
    outline: 2px dashed var(--accent);
    outline-offset: -4px;
  }

  .buttons {
    display: flex;
    margin-right: calc(-1 * var(--space-2));
  }

  @media (max-width: 760px) {
    .files {
      max-height: 32rem;
    }
  }
</style>
