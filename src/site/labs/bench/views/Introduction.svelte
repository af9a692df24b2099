<script lang="ts">
  import HighlightedCode from '../../../shared/editor/HighlightedCode.svelte';

  const { title, hasBoxes }: { title: string; hasBoxes: boolean } = $props();
  const pattern = `import { Suite } from 'stdlab/bench';

const suite = new Suite();
suite.add('old', () => slow(input));
suite.add('new', () => fast(input));`;
</script>

<div class="stack">
  <h2>{title}</h2>
  {#if hasBoxes}
    <p>
      Paste each snippet into a case, and what they share into the set-up, then press Run. A case
      can use whatever the set-up declares, and may await. End it with the value that it computes.
    </p>
    <p>
      The winner can depend on the input. List sizes, which the boxes see as <code>n</code>, or
      declare an array <code>inputs</code>, whose items the cases get in turn as <code>input</code>.
    </p>
  {:else}
    <p>Add each snippet to a suite as a function that returns its result, then press Run.</p>
    <div class="sample"><HighlightedCode code={pattern} /></div>
  {/if}
  <p class="muted">
    The cases take turns for about half a second each. You get a chart with intervals, and a winner
    only if the difference is larger than the noise.
  </p>
</div>

<style>
  .stack {
    max-width: 26rem;
    margin: auto;
  }

  h2 {
    font-size: var(--size-xl);
    letter-spacing: -0.01em;
  }

  .sample {
    padding: var(--space-3);
    font: var(--size-sm) / 1.5 var(--font-code);
    white-space: pre-wrap;
  }
</style>
