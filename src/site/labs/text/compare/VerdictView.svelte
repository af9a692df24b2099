<script lang="ts">
  import type { TextView } from '../../../../text/index.ts';
  import { unitAt } from '../../../shared/ribbon/navigation.ts';
  import type { Span } from '../../../shared/ribbon/selection.ts';
  import { markDifferences } from './differences.ts';
  import MarkedText from './MarkedText.svelte';
  import { compareTexts } from './verdict.ts';

  interface Props {
    left: TextView;
    right: TextView;
    onjump(span: Span): void;
  }

  const { left, right, onjump }: Props = $props();
  const { tone, summary, reasons, first } = $derived(compareTexts(left, right));
</script>

<div class="callout {tone}" role="status" data-testid="verdict">
  <b>{summary}</b>
  {#each reasons as reason (reason)}<p>{reason}</p>{/each}
</div>
{#if first}
  <dl>
    {#each markDifferences(`${left}`, `${right}`) as excerpt, index (index)}
      <dt class="muted">{index === 0 ? 'Input' : 'Other'}</dt>
      <dd><MarkedText {excerpt} /></dd>
    {/each}
  </dl>
  <button class="button" onclick={() => onjump(unitAt(left, first.offset, 'codePoint'))}>
    {first.description}
  </button>
{/if}

<style>
  b {
    font-weight: 600;
  }

  dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: baseline;
    gap: var(--space-1) var(--space-3);
    margin: 0;
  }

  dd {
    margin: 0;
  }

  .button {
    height: auto;
    min-height: var(--control-height);
    white-space: normal;
  }
</style>
