<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import FileUp from '@lucide/svelte/icons/file-up';
  import FolderUp from '@lucide/svelte/icons/folder-up';
  import type { Snippet } from 'svelte';
  import { counted } from '../components/counts.ts';
  import { download } from '../components/download.ts';
  import { errorMessage } from '../components/error-message.ts';
  import FileButton from '../components/FileButton.svelte';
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
      notices.show({ tone: 'danger', text: `Nothing was added. ${errorMessage(error)}` });
    }
  }

  async function saveAsZip(): Promise<void> {
    try {
      const { exportZip } = await import('./transfer/index.ts');
      download('stdlab-files.zip', await exportZip(workspace.fs, await unsaved?.()));
    } catch (error) {
      notices.show({ tone: 'danger', text: `No zip was made. ${errorMessage(error)}` });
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

{#snippet labelled(label: string, Icon: typeof Download)}
  <span class="icon" title={label}><Icon /><span class="visually-hidden">{label}</span></span>
{/snippet}

<div
  class="files"
  class:target={isDropTarget}
  role="presentation"
  data-testid="files"
  {ondragover}
  {ondrop}
>
  <Pane {title}>
    {#snippet aside()}
      <div class="buttons">
        {#if oncreate}
          <button class="button quiet icon" onclick={oncreate}>
            {@render labelled('New file', FilePlus)}
          </button>
        {/if}
        <FileButton class="quiet icon" {onfiles}>
          {@render labelled('Add a file or unpack a zip', FileUp)}
        </FileButton>
        <FileButton class="quiet icon" folder {onfiles}>
          {@render labelled('Add a folder', FolderUp)}
        </FileButton>
        <button class="button quiet icon" onclick={saveAsZip}>
          {@render labelled('Download as a zip', Download)}
        </button>
        {@render actions?.()}
      </div>
    {/snippet}
    <FileTree {workspace} {onopen} />
    <p class="muted">{isDropTarget ? 'Drop to add. A zip is unpacked.' : usage}</p>
  </Pane>
</div>

<style>
  .files {
    display: flex;
    flex: 1 1 auto;
    min-height: 0;
  }

  .target {
    background: var(--accent-tint);
    outline: 2px dashed var(--accent);
    outline-offset: -4px;
  }

  .buttons {
    display: flex;
    margin-right: calc(-1 * var(--space-2));
  }

  span.icon {
    position: relative;
    display: grid;
    place-items: center;
    width: 100%;
    height: 100%;
  }

  p {
    padding: var(--space-1) var(--space-3);
    border-top: 1px solid var(--border);
    font-size: var(--size-xs);
  }

  @media (max-width: 760px) {
    .files {
      max-height: 32rem;
    }
  }
</style>
