<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Eraser from '@lucide/svelte/icons/eraser';
  import FileUp from '@lucide/svelte/icons/file-up';
  import Search from '@lucide/svelte/icons/search';
  import Undo from '@lucide/svelte/icons/undo-2';
  import type { Snippet } from 'svelte';
  import { download } from '../../shared/components/download.ts';
  import ExamplePicker from '../../shared/components/ExamplePicker.svelte';
  import FileButton from '../../shared/components/FileButton.svelte';
  import Toolbar from '../../shared/components/Toolbar.svelte';
  import { isSameState } from '../../shared/lab/same-state.ts';
  import { contentOfString } from './editor/edits.ts';
  import { examples } from './examples.ts';
  import type { Inspector } from './inspector.svelte.ts';
  import Lazy from '../../shared/components/Lazy.svelte';
  import type { TextState } from './state.ts';

  interface Props {
    inspector: Inspector;
    embedded: boolean;
    actions: Snippet;
    open(state: TextState): void;
    onfile(file: File): void;
  }

  const { inspector, embedded, actions, open, onfile }: Props = $props();
  const { document } = $derived(inspector);
  const choices = examples.map(({ title }) => ({ title, slug: title, code: title }));
  const shown = $derived(examples.find(({ state }) => isSameState(state.bytes, document.bytes)));
  let dialog = $state<'save' | 'find'>();
  const dialogProps = $derived({ inspector, onclose: () => (dialog = undefined) });
</script>

<Toolbar end={actions}>
  <FileButton onfiles={([file]) => onfile(file)}><FileUp /> Open file</FileButton>
  {#if !embedded}
    <button
      class="button"
      onclick={() => download(inspector.fileName ?? 'text.txt', document.bytes)}
    >
      <Download /> Save file
    </button>
    <button class="button" onclick={() => (dialog = 'save')}>Save as…</button>
  {/if}
  <button
    class="button icon"
    aria-label="Undo"
    title="Undo"
    disabled={!document.canUndo}
    onclick={() => document.step('undo')}
  >
    <Undo />
  </button>
  {#if !embedded}
    <button
      id="clear"
      class="button icon"
      aria-label="Clear"
      title="Clear"
      onclick={() => open(contentOfString(''))}
    >
      <Eraser />
    </button>
    <button
      class="button icon"
      aria-label="Find a character"
      title="Find a character by name"
      onclick={() => (dialog = 'find')}
    >
      <Search />
    </button>
    <ExamplePicker
      examples={choices}
      code={shown?.title ?? ''}
      onpick={(choice) => open(examples[choices.indexOf(choice)].state)}
    />
  {/if}
</Toolbar>

{#if dialog === 'save'}
  <Lazy quiet load={() => import('./input/SaveAsDialog.svelte')} props={dialogProps} />
{:else if dialog === 'find'}
  <Lazy quiet load={() => import('./characters/FindDialog.svelte')} props={dialogProps} />
{/if}
