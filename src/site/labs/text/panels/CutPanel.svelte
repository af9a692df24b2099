<script lang="ts">
  import { untrack } from 'svelte';
  import { counted } from '../../../shared/components/counts.ts';
  import SafeText from '../../../shared/ribbon/SafeText.svelte';
  import type { Inspector } from '../inspector.svelte.ts';
  import { unitsBefore, type Slice } from './cuts.ts';

  const { inspector, slices }: { inspector: Inspector; slices: readonly Slice[] | undefined } =
    $props();
  const text = $derived(inspector.document.text);
  const outcomes = {
    whole: { tone: '', words: 'keeps it all' },
    clean: { tone: 'success', words: 'clean cut' },
    grapheme: { tone: 'warning', words: 'splits a grapheme' },
    character: { tone: 'danger', words: 'splits a code point' },
  };
  const field = $derived({ min: 0, max: text.byteLength, value: inspector.cut, oninput });

  function oninput({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    if (currentTarget.value === '') return;
    inspector.cut = Math.max(0, Math.min(Math.floor(currentTarget.valueAsNumber), text.byteLength));
    inspector.reveal(inspector.cut);
  }

  // While this panel is open, picking in the ribbon drags the cut, in the units of that lane.
  let followed = untrack(() => inspector.selection);
  $effect(() => {
    const { selection } = inspector;
    if (selection && selection !== followed) {
      inspector.cut = unitsBefore(text, selection.end, selection.lane);
    }
    followed = selection;
  });
</script>

<div class="controls">
  <label class="labelled">Keep the first <input class="field" type="number" {...field} /></label>
  <input type="range" aria-label="Cut" {...field} />
</div>

{#each slices ?? [] as { lane, unit, tail, isCutAtStart, outcome } (lane)}
  <div class="slice" data-testid="slice-{lane}">
    <span class={lane}>{counted(inspector.cut, unit)}</span>
    <span class="badge {outcomes[outcome].tone}">{outcomes[outcome].words}</span>
    <p><SafeText text={isCutAtStart ? `…${tail}` : tail} dir="auto" /></p>
  </div>
{:else}
  <p class="muted">Counting…</p>
{/each}

<style>
  .controls {
    display: flex;
    align-items: center;
    gap: var(--space-3);
  }

  .field {
    width: 5.5rem;
  }

  .labelled {
    flex: none;
  }

  [type='range'] {
    flex: 1;
    min-width: 0;
  }

  .slice {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    gap: 2px;
    font-weight: 500;
  }

  .slice p {
    grid-column: 1 / -1;
    min-height: 2rem;
    padding: var(--space-1) var(--space-2);
    overflow: hidden;
    border-radius: var(--radius);
    background: var(--surface-sunken);
    font-size: var(--size-lg);
    font-weight: 400;
  }

  .byte {
    color: var(--byte);
  }

  .codePoint {
    color: var(--code-point);
  }

  .grapheme {
    color: var(--grapheme);
  }
</style>
