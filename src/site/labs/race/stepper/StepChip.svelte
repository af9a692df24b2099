<script lang="ts">
  import Scissors from '@lucide/svelte/icons/scissors';
  import type { StepWords } from './step-words.ts';

  /** `offset` is how far this step is from the present one. */
  const { words, offset }: { words: StepWords; offset: number } = $props();
</script>

<div
  class="chip {words.look}"
  class:now={offset === 0}
  class:future={offset > 0}
  title={words.line}
>
  <span class="name">
    {#if words.look === 'action'}<Scissors size={12} />{/if}
    {words.name}
  </span>
  <span class="result">{words.result}</span>
</div>

<style>
  .chip {
    display: grid;
    align-content: center;
    height: 2.75rem;
    margin: 0.7rem var(--space-1) 0;
    padding: 0 var(--space-1);
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
    background: var(--surface-raised);
    font-family: var(--font-code);
    font-size: var(--size-xs);
    line-height: 1.35;
    text-align: center;
  }

  .chip:hover {
    border-color: var(--accent);
  }

  span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .name {
    font-weight: 600;
  }

  .name :global(svg) {
    vertical-align: -2px;
  }

  .result,
  .edge,
  .future {
    color: var(--text-muted);
  }

  .future {
    border-style: dashed;
    background: none;
  }

  .failed .result {
    color: var(--danger);
    font-weight: 600;
  }

  .other {
    border-color: var(--warning);
    background: var(--warning-tint);
  }

  .action {
    border-color: var(--danger);
    background: var(--danger-tint);
  }

  .action span {
    color: var(--danger);
  }

  .now {
    border-color: var(--accent);
    box-shadow: 0 0 0 2px var(--accent);
  }
</style>
