<script lang="ts">
  import { untrack } from 'svelte';
  import { counted } from '../../../shared/components/counts.ts';
  import SafeText from '../../../shared/ribbon/SafeText.svelte';
  import type { Inspector } from '../inspector.svelte.ts';
  import { unitsBefore } from './cuts.ts';

  const { inspector }: { inspector: Inspector } = $props();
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

<div class="beside">
  <label class="labelled">Keep the first <input class="field" type="number" {...field} /></label>
  <input type="range" aria-label="Cut" {...field} />
</div>

{#each inspector.slices ?? [] as { lane, unit, tail, isCutAtStart, outcome } (lane)}
  <div class="cluster tight spread" data-testid="slice-{lane}">
    <b data-hue={lane}>{counted(inspector.cut, unit)}</b>
    <span class="badge {outcomes[outcome].tone}">{outcomes[outcome].words}</span>
    <p class="sample"><SafeText text={isCutAtStart ? `…${tail}` : tail} dir="auto" /></p>
  </div>
{:else}
  <p class="muted">Counting…</p>
{/each}

<style>
  .labelled {
    flex: none;
  }

  .field {
    width: 5.5rem;
  }

  [type='range'] {
    flex: 1;
    min-width: 0;
  }

  .sample {
    flex-basis: 100%;
    min-height: 2rem;
    overflow: hidden;
    font-size: var(--size-lg);
  }
</style>
