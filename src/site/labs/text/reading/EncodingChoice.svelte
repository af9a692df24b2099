<script lang="ts">
  import type { TextDocument } from '../editor/document.svelte.ts';
  import { explainReading } from '../../../../inspect/basics/index.ts';
  import EncodingOptions from './EncodingOptions.svelte';

  const { document }: { document: TextDocument } = $props();
  const { reading } = $derived(document.content);
  const id = $props.id();
  let select: HTMLSelectElement;

  /** The button that was pressed is about to go, which would drop the focus. */
  function thenFocus(change: () => void): void {
    change();
    select.focus();
  }
</script>

<div class="labelled">
  <label for={id}>Encoding</label>
  <select
    bind:this={select}
    {id}
    class="field"
    value={reading.encoding}
    onchange={() => document.chooseEncoding(select.value)}
  >
    <EncodingOptions />
  </select>
</div>

<p class="muted" data-testid="encoding-reason">
  <span>Read as <b>{reading.encoding}</b>. {explainReading(document.text, reading)}</span>
  {#if reading.candidates?.length}
    <span>It could be</span>
    {#each new Set(reading.candidates) as name (name)}
      <button class="button" onclick={() => thenFocus(() => document.chooseEncoding(name))}>
        {name}
      </button>
    {/each}
  {/if}
  {#if reading.basis === 'chosen'}
    <button class="button" onclick={() => thenFocus(() => document.detectEncoding('file'))}>
      Detect
    </button>
  {/if}
</p>

<style>
  p {
    display: flex;
    flex: 1 0 100%;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-1);
    min-height: 1.5rem;
    font-size: var(--size-xs);
  }

  b {
    color: var(--text);
    font-weight: 500;
  }

  .button {
    --control-height: 1.5rem;
    padding-inline: var(--space-2);
    font-size: inherit;
  }
</style>
