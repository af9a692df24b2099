<script lang="ts">
  import { explainReading } from '../../../inspect/basics/index.ts';
  import { formatCount } from '../../shared/components/counts.ts';
  import EncodingOptions from './input/EncodingOptions.svelte';
  import type { Inspector } from './inspector.svelte.ts';

  const { inspector }: { inspector: Inspector } = $props();
  const { document, totals } = $derived(inspector);
  const { reading } = $derived(document.content);
  const counts = $derived([
    { id: 'bytes', hue: 'byte', noun: 'byte', count: document.bytes.length },
    { id: 'code-points', hue: 'codePoint', noun: 'code point', count: totals.current?.codePoints },
    { id: 'graphemes', hue: 'grapheme', noun: 'grapheme', count: totals.current?.graphemes },
  ]);
  const selectId = $props.id();
  let select: HTMLSelectElement;

  /** Detects the encoding if none is given. The pressed button is about to go, so the focus moves. */
  function readAs(encoding?: string): void {
    if (encoding) document.chooseEncoding(encoding);
    else void document.detectEncoding('file');
    select.focus();
  }
</script>

<div class="summary bar sunken">
  <ul class="cluster" aria-label="Totals">
    {#each counts as { id, hue, noun, count } (id)}
      <li data-hue={hue}>
        <strong data-testid="count-{id}">{count === undefined ? '…' : formatCount(count)}</strong>
        {noun}{count === 1 ? '' : 's'}
      </li>
    {/each}
  </ul>
  <div class="labelled">
    <label for={selectId}>Encoding</label>
    <select
      bind:this={select}
      id={selectId}
      class="field"
      value={reading.encoding}
      onchange={() => readAs(select.value)}
    >
      <EncodingOptions />
    </select>
  </div>
  <p class="cluster tight dense muted" data-testid="encoding-reason">
    <span>Read as <b>{reading.encoding}</b>. {explainReading(document.text, reading)}</span>
    {#if reading.candidates?.length}<span>It could be</span>{/if}
    {#each new Set(reading.candidates) as name (name)}
      <button class="button" onclick={() => readAs(name)}>{name}</button>
    {/each}
    {#if reading.basis === 'chosen'}
      <button class="button" onclick={() => readAs()}>Detect</button>
    {/if}
  </p>
</div>

<style>
  .summary {
    padding-block: var(--space-2);
  }

  ul {
    flex: 1 1 auto;
    gap: 0 var(--space-4);
    font-size: var(--size-sm);
    white-space: nowrap;
  }

  strong {
    font-size: var(--size-xl);
    font-variant-numeric: tabular-nums;
  }

  p {
    flex: 1 0 100%;
    min-height: var(--control-height);
  }
</style>
