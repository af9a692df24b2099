<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import SplitPane from '../../shared/components/SplitPane.svelte';
  import type { LabProps } from '../../shared/lab/lab.ts';
  import Ribbon from '../../shared/ribbon/Ribbon.svelte';
  import InputPane from './editor/InputPane.svelte';
  import FileDrop from './input/FileDrop.svelte';
  import { readFile } from './input/files.ts';
  import { Inspector } from './inspector.svelte.ts';
  import InspectorToolbar from './InspectorToolbar.svelte';
  import { cutsOf, slicesAt } from './panels/cuts.ts';
  import SidePanels from './panels/SidePanels.svelte';
  import type { TextState } from './state.ts';
  import SummaryBar from './SummaryBar.svelte';
  import { watchTotals } from './totals.svelte.ts';

  const { initial, embedded, onchange, open, actions }: LabProps<TextState> = $props();
  const inspector = new Inspector(untrack(() => initial));
  const text = $derived(inspector.document.text);
  const totals = watchTotals(() => text);
  let ribbon: Ribbon;

  const slices = $derived.by(() => {
    if (inspector.panel !== 'cut' || !totals.current) return undefined;
    return slicesAt(text, totals.current, inspector.cut);
  });

  $effect(() => onchange(inspector.state));

  onMount(() => {
    inspector.reveal = (offset) => ribbon.reveal(offset);
    if (inspector.selection) ribbon.reveal(inspector.selection.start);
  });

  async function openFile(file: File): Promise<void> {
    const content = await readFile(file);
    if (content) open({ ...content, fileName: file.name });
  }

  /** A field has an undo of its own. Anywhere else, as after a repair, the keys are the text's. */
  function onkeydown(event: KeyboardEvent): void {
    const fields = 'textarea, dialog, input:not([type=range], [type=checkbox], [type=radio])';
    if (!(event.target as Element).closest(fields)) inspector.document.stepOnKey(event);
  }
</script>

<svelte:window {onkeydown} />

<InspectorToolbar {inspector} {embedded} {actions} {open} onfile={openFile} />

<SplitPane label="Width of the ribbon" share={66}>
  {#snippet first()}
    <SplitPane label="Height of the input" direction="column" share={20}>
      {#snippet first()}
        <InputPane {inspector} {embedded} onfile={openFile} />
      {/snippet}
      {#snippet second()}
        <SummaryBar {inspector} totals={totals.current} />
        <Ribbon
          bind:this={ribbon}
          bind:selection={inspector.selection}
          {text}
          cuts={slices && cutsOf(slices)}
          maxHeight="23rem"
          fill
        />
      {/snippet}
    </SplitPane>
  {/snippet}
  {#snippet second()}
    <SidePanels {inspector} {embedded} totals={totals.current} {slices} />
  {/snippet}
</SplitPane>

<FileDrop onfile={openFile} />
