<script lang="ts">
  import HighlightedCode from '../../../shared/editor/HighlightedCode.svelte';

  const { title }: { title: string } = $props();
  const pattern = `import { Suite } from 'stdlab/bench';

const suite = new Suite();
suite.add('old', () => slow(input));
suite.add('new', () => fast(input));`;
</script>

<div class="introduction">
  <h2>{title}</h2>
  <p>Add each snippet to a suite as a function that returns its result, then press Run.</p>
  <div class="pattern"><HighlightedCode code={pattern} /></div>
  <p class="muted">
    The cases take turns for up to half a second each. You get a chart with intervals, and a winner
    only if the difference is larger than the noise.
  </p>
</div>

<style>
  .introduction {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-3);
    max-width: 26rem;
    margin: auto;
  }

  h2 {
    font-size: var(--size-xl);
    font-weight: 600;
    letter-spacing: -0.01em;
  }

  .pattern {
    padding: var(--space-3);
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface-sunken);
    font-family: var(--font-code);
    font-size: var(--size-sm);
    white-space: pre-wrap;
  }
</style>
