<script lang="ts">
  import { raceLimits, type Recording } from '../../../../race/lab/index.ts';
  import { formatCount } from '../../../shared/components/counts.ts';
  import { outputAt } from './output.ts';

  const { recording, step }: { recording: Recording; step: number } = $props();
  const { pieces, isTail } = $derived(outputAt(recording, step));
  let box: HTMLElement;

  $effect(() => {
    if (pieces.length > 0) box.scrollTop = box.scrollHeight;
  });
</script>

<!-- It can scroll, so the keyboard has to reach it. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div bind:this={box} role="group" aria-label="Output so far" tabindex="0">
  <span class="label muted">output</span>
  <!-- prettier-ignore -->
  <pre data-testid="output">{isTail ? '…' : ''}{#each pieces as { text, isError }, index (index)}<span class:error={isError}>{text}</span>{/each}</pre>
  {#if recording.isOutputCut && step === recording.lastFrame}
    <p class="muted">Output was cut after {formatCount(raceLimits.outputLength)} characters.</p>
  {/if}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: 3.5rem minmax(0, 1fr);
    align-content: start;
    gap: 0 var(--space-2);
    padding: var(--space-2) var(--space-3);
    overflow: auto;
    background: var(--surface-sunken);
    font-size: var(--size-sm);
    outline-offset: -2px;
  }

  .label {
    position: sticky;
    top: 0;
    align-self: start;
  }

  pre {
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }

  p {
    grid-column: 2;
  }

  .error {
    color: var(--danger);
  }
</style>
