<script lang="ts">
  import { raceLimits, type Recording } from '../../../../sandbox/tasks/race/index.ts';
  import { formatCount } from '../../../shared/components/counts.ts';
  import { scrollable } from '../scroll.ts';
  import { outputAt } from './step-words.ts';

  const { run, step }: { run: Recording; step: number } = $props();
  const { pieces, isTail } = $derived(outputAt(run, step));
  let box: HTMLElement;

  $effect(() => {
    if (pieces.length > 0) box.scrollTop = box.scrollHeight;
  });
</script>

<div bind:this={box} class="sunken" {...scrollable('Output so far')}>
  <span class="label muted">output</span>
  <!-- prettier-ignore -->
  <pre data-testid="output">{isTail ? '…' : ''}{#each pieces as { text, isError }, index (index)}<span class:invalid={isError}>{text}</span>{/each}</pre>
  {#if run.isOutputCut && step === run.lastStep}
    <p class="muted">Output was cut after {formatCount(raceLimits.outputLength)} characters.</p>
  {/if}
</div>

<style>
  div {
    display: grid;
    flex: 0 0 4rem;
    grid-template-columns: 3.5rem minmax(0, 1fr);
    align-content: start;
    gap: 0 var(--space-2);
    padding: var(--space-2) var(--space-3);
    font-size: var(--size-sm);
  }

  .label {
    position: sticky;
    top: 0;
    align-self: start;
  }

  pre,
  p {
    grid-column: 2;
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
</style>
