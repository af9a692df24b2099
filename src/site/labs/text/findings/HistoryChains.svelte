<script lang="ts">
  import type { Finding } from '../../../../inspect/basics/index.ts';

  /** Each history as a chain: text, to bytes and back to text, for every step. */
  const { histories }: { histories: NonNullable<Finding['histories']> } = $props();
</script>

{#each histories as steps, index (index)}
  <ol class="cluster small" data-testid="history" aria-label="What happened to the text">
    <li class="beside"><span class="node" data-hue="codePoint">original</span></li>
    {#each steps as { writtenAs, readAs, lostTo }, step (step)}
      <li class="beside">
        <span class="link">written as <b>{writtenAs}</b></span>
        <span class="node" data-hue="byte">bytes</span>
      </li>
      <li class="beside">
        <span class="link wrong">
          {lostTo.length > 0 ? 'misread, with losses, as' : 'misread as'} <b>{readAs}</b>
        </span>
        <span class="node" data-hue="codePoint">
          {step === steps.length - 1 ? 'this' : 'garbled'}
        </span>
      </li>
    {/each}
  </ol>
{/each}

<style>
  ol,
  li {
    gap: var(--space-2) 0;
  }

  ol {
    margin-block: var(--space-2);
  }

  /* A chain can wrap, so a rule shows where the next one starts. */
  ol + ol {
    padding-top: var(--space-2);
    border-top: 1px dashed var(--border);
  }

  .node {
    padding: 1px var(--space-2);
    border: 1px solid;
    border-radius: var(--radius-large);
    background: var(--tint);
  }

  .link {
    position: relative;
    display: grid;
    justify-items: center;
    padding: 0 var(--space-2) 0 var(--space-1);
    background: linear-gradient(currentColor 0 0) 0 1.25rem / 100% 1px no-repeat;
    color: var(--text-muted);
    line-height: 1.25rem;
    white-space: nowrap;
  }

  .link::after {
    content: '';
    position: absolute;
    top: calc(1.25rem - 3.5px);
    right: 0;
    border: 4px solid transparent;
    border-right: 0;
    border-left: 6px solid;
  }

  .wrong {
    color: var(--danger);
  }

  b {
    color: var(--text);
  }
</style>
