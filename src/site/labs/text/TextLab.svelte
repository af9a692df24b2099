<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import SplitPane from '../../shared/components/SplitPane.svelte';
  import type { LabProps } from '../../shared/lab/lab.ts';
  import Ribbon from '../../shared/ribbon/Ribbon.svelte';
  import InputPane from './editor/InputPane.svelte';
  import { readFile } from './input/files.ts';
  import { Inspector } from './inspector.svelte.ts';
  import InspectorToolbar from './InspectorToolbar.svelte';
  import { cutsOf } from './panels/cuts.ts';
  import SidePanels from './panels/SidePanels.svelte';
  import type { TextState } from './state.ts';
  import SummaryBar from './SummaryBar.svelte';

  const { initial, embedded, onchange, open, actions }: LabProps<TextState> = $props();
  const inspector = new Inspector(untrack(() => initial));
  let ribbon: Ribbon;
  let isDropTarget = $state(false);

  $effect(() => onchange(inspector.state));

  onMount(() => {
    inspector.reveal = (offset) => ribbon.reveal(offset);
    if (inspector.selection) ribbon.reveal(inspector.selection.start);
  });

  async function onfile(file: File): Promise<void> {
    const content = await readFile(file);
    if (content) open({ ...content, fileName: file.name });
  }

  function ondragover(event: DragEvent): void {
    isDropTarget = !!event.dataTransfer?.types.includes('Files');
    if (isDropTarget) event.preventDefault();
  }

  function ondrop(event: DragEvent): void {
    const file = event.dataTransfer?.files[0];
    isDropTarget = false;
    if (!file) return;
    event.preventDefault();
    void onfile(file);
  }

  /** A field has an undo of its own. Anywhere else, as after a repair, the keys are the text's. */
  function onkeydown(event: KeyboardEvent): void {
    const fields = 'textarea, dialog, input:not([type=range], [type=checkbox], [type=radio])';
    if (!(event.target as Element).closest(fields)) inspector.document.stepOnKey(event);
  }
</script>

<svelte:window
  {onkeydown}
  {ondragover}
  {ondrop}
  ondragleave={(event) => (isDropTarget &&= !!event.relatedTarget)}
/>

<InspectorToolbar {inspector} {embedded} {actions} {open} {onfile} />

<SplitPane label="Width of the ribbon" share={66}>
  {#snippet first()}
    <SplitPane label="Height of the input" direction="column" share={20}>
      {#snippet first()}
        <InputPane {inspector} {embedded} {onfile} />
      {/snippet}
      {#snippet second()}
        <SummaryBar {inspector} />
        <Ribbon
          bind:this={ribbon}
          bind:selection={inspector.selection}
          text={inspector.document.text}
          cuts={inspector.slices && cutsOf(inspector.slices)}
          maxHeight="23rem"
          fill
        />
      {/snippet}
    </SplitPane>
  {/snippet}
  {#snippet second()}
    <SidePanels {inspector} {embedded} />
  {/snippet}
</SplitPane>

{#if isDropTarget}<div>Drop the file to inspect its bytes</div>{/if}

<style>
  div {
    position: fixed;
    inset: var(--space-2);
    z-index: 25;
    display: grid;
    place-items: center;
    border: 2px dashed var(--accent);
    border-radius: var(--radius-large);
    background: var(--accent-tint);
    color: var(--accent);
    font-size: var(--size-xl);
    opacity: 0.94;
    pointer-events: none;
  }
</style>
