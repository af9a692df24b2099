<script lang="ts">
  import type { Sequence } from '../../../../../text/index.ts';
  import type { Inspector } from '../../inspector.svelte.ts';
  import ByteEditor from './ByteEditor.svelte';
  import CharacterDetail from './CharacterDetail.svelte';
  import OffsetTable from './OffsetTable.svelte';
  import RuleLine from './RuleLine.svelte';

  const { inspector }: { inspector: Inspector } = $props();
  const MAX_LISTED = 24;
  const text = $derived(inspector.document.text);
  const span = $derived(inspector.selection ?? { start: 0, end: 0 });
  const sequences = $derived.by(() => {
    const listed: Sequence[] = [];
    for (const sequence of text.sequences({ from: span.start })) {
      if (sequence.offset >= span.end || listed.length === MAX_LISTED) break;
      listed.push(sequence);
    }
    return listed;
  });
  const listedEnd = $derived(sequences.reduce((_, { offset, length }) => offset + length, 0));
</script>

<!-- It scrolls, so the keyboard must be able to reach it. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div role="group" aria-label="Selection" tabindex="0" data-testid="detail">
  {#each sequences as sequence, index (index)}
    <RuleLine decision={text.graphemeDecisionAt(sequence.offset)} />
    <CharacterDetail {text} {sequence} />
  {/each}
  {#if listedEnd < span.end}
    <p class="muted">These are the first {MAX_LISTED} code points of the selection.</p>
  {:else}
    <RuleLine decision={text.graphemeDecisionAt(listedEnd)} />
  {/if}
  <ByteEditor {inspector} {span} />
  <OffsetTable {text} {span} />
</div>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: var(--space-2);
    min-height: 0;
    padding: var(--space-3);
    overflow: auto;
    outline-offset: -2px;
    font-size: var(--size-sm);
  }
</style>
