<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { tick, untrack } from 'svelte';
  import { escapeName } from '../../../../fs/index.ts';
  import type { Problem } from '../../../shared/editor/selection.ts';
  import type { Failure } from '../snippet-runner.svelte.ts';
  import type { FileTab } from './file-tab.svelte.ts';
  import FilePanel from './FilePanel.svelte';
  import type { PlayFiles } from './play-files.svelte.ts';

  interface Props {
    files: PlayFiles;
    /** Puts off loading Monaco until the visitor begins to edit. */
    lazy: boolean;
    failures: Failure[];
  }

  const { files, lazy, failures }: Props = $props();
  /** The snippet comes first, as `undefined`. */
  const all = $derived([undefined, ...files.tabs]);
  let strip = $state<HTMLElement>();
  let panels = $state<Record<number, FilePanel | undefined>>({});

  /** Opens the file in which the last run failed, with the cursor on the place. */
  export async function reveal(problem: Problem): Promise<void> {
    const tab = files.open(problem.file!);
    await tab?.refresh();
    await tick();
    if (tab) panels[files.tabs.indexOf(tab)]?.reveal(problem);
  }

  const selectedButton = (): HTMLElement | null | undefined =>
    strip?.querySelector('[aria-selected=true]');

  async function close(tab: FileTab): Promise<void> {
    files.close(tab);
    await tick();
    selectedButton()?.focus();
  }

  async function onkeydown(event: KeyboardEvent, from: number): Promise<void> {
    const tab = all[from];
    if (event.key === 'Delete' && tab) return close(tab);
    const to = { ArrowLeft: from - 1, ArrowRight: from + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    files.selected = all.at(to % all.length);
    await tick();
    selectedButton()?.focus();
  }

  $effect(() => {
    void files.workspace.revision;
    untrack(() => files.tabs.forEach((tab) => tab.refresh()));
  });

  // On a phone the tree is far below the editor. An embed must not move its host's page.
  $effect(() => {
    if (files.selected && !lazy)
      selectedButton()?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  });
</script>

{#if files.tabs.length > 0}
  <div bind:this={strip} class="tabs" role="tablist" aria-label="Open files">
    {#each all as tab, index (tab)}
      <button
        class="tab"
        role="tab"
        title={tab && escapeName(tab.path)}
        aria-selected={tab === files.selected}
        tabindex={tab === files.selected ? 0 : -1}
        onclick={() => (files.selected = tab)}
        onkeydown={(event) => onkeydown(event, index)}
      >
        <bdi class="truncate" class:deleted={tab?.outside === 'deleted'}>
          {tab?.name ?? 'Snippet'}
        </bdi>
        {#if tab?.isUnsaved}<span class="dot" role="img" aria-label="unsaved"></span>{/if}
        {#if tab}
          <!-- A tab can hold no button. The keyboard has Delete, and the panel's own Close. -->
          <span
            class="close"
            aria-hidden="true"
            onclick={(event) => (event.stopPropagation(), close(tab))}
          >
            <X size={12} />
          </span>
        {/if}
      </button>
    {/each}
  </div>
  {#each files.tabs as tab, index (tab)}
    <FilePanel
      bind:this={panels[index]}
      {tab}
      {lazy}
      {failures}
      isSelected={tab === files.selected}
      sources={files.sources}
      onclose={() => close(tab)}
    />
  {/each}
{/if}

<style>
  [role='tablist'] {
    overflow-x: auto;
    scrollbar-width: thin;
    scroll-margin-top: var(--header-height);
  }

  bdi {
    max-width: 12rem;
  }

  .deleted {
    text-decoration: line-through;
  }

  .dot {
    width: 0.45rem;
    height: 0.45rem;
    border-radius: 50%;
    background: var(--accent);
  }

  .close {
    display: flex;
    padding: 3px;
    border-radius: var(--radius);
    color: var(--text-muted);
  }

  .close:hover {
    background: var(--surface-hover);
  }
</style>
