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
  import IconButton from '../../shared/components/IconButton.svelte';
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
  let dialog = $state<'save' | 'find'>();
  const dialogProps = $derived({ inspector, onclose: () => (dialog = undefined) });
  const save = (): void => download(inspector.fileName ?? 'text.txt', document.bytes);
  const clear = (): void => open(contentOfString(''));
</script>

<Toolbar end={actions}>
  <FileButton onfiles={([file]) => onfile(file)}><FileUp /> Open file</FileButton>
  {#if !embedded}
    <button class="button" onclick={save}>
      <Download /> Save file
    </button>
    <button class="button" onclick={() => (dialog = 'save')}>Save as…</button>
  {/if}
  <IconButton
    bordered
    icon={Undo}
    label="Undo"
    disabled={!document.canUndo}
    onclick={() => document.step('undo')}
  />
  {#if !embedded}
    <IconButton bordered icon={Eraser} label="Clear" id="clear" onclick={clear} />
    <IconButton bordered icon={Search} label="Find a character" onclick={() => (dialog = 'find')} />
    <ExamplePicker
      {examples}
      isShown={({ state }) => isSameState(state.bytes, document.bytes)}
      onpick={({ state }) => open(state)}
    />
  {/if}
</Toolbar>

{#if dialog === 'save'}
  <Lazy quiet load={() => import('./input/SaveAsDialog.svelte')} props={dialogProps} />
{:else if dialog === 'find'}
  <Lazy quiet load={() => import('./characters/FindDialog.svelte')} props={dialogProps} />
{/if}
