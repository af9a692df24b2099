<script lang="ts">
  import type { Sequence } from '../../../../../text/index.ts';
  import { ruleExplanations } from '../../characters/explanations.ts';
  import type { Inspector } from '../../inspector.svelte.ts';
  import ByteEditor from './ByteEditor.svelte';
  import CharacterDetail from './CharacterDetail.svelte';
  import OffsetTable from './OffsetTable.svelte';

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

{#snippet rule(offset: number)}
  {@const { isBreak, rule } = text.graphemeDecisionAt(offset)}
  <b class="small" data-hue={isBreak ? '' : 'grapheme'}>{isBreak ? '÷ break' : '× join'}</b>
  <p class="small muted">{ruleExplanations[rule]} ({rule})</p>
{/snippet}

<!-- It scrolls, so the keyboard must be able to reach it. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="pane-body" role="group" aria-label="Selection" tabindex="0" data-testid="detail">
  <div class="characters stack">
    {#each sequences as sequence, index (index)}
      {@render rule(sequence.offset)}
      <CharacterDetail {text} {sequence} />
    {/each}
    {#if listedEnd >= span.end}{@render rule(listedEnd)}{/if}
  </div>
  {#if listedEnd < span.end}
    <p class="muted">These are the first {MAX_LISTED} code points of the selection.</p>
  {/if}
  <ByteEditor {inspector} {span} />
  <OffsetTable {text} {span} />
</div>

<style>
  .pane-body {
    min-height: 0;
    overflow: auto;
  }

  /* A rule and a character each fill a row of both columns. */
  .characters {
    grid-template-columns: 3.25rem minmax(0, 1fr);
    gap: var(--space-2);
  }

  b {
    text-align: center;
    white-space: nowrap;
  }
</style>
