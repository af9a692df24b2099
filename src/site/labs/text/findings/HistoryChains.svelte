<script lang="ts">
  import type { Finding } from '../../../../inspect/basics/index.ts';

  /** Each history as a chain: text, to bytes and back to text, for every step. */
  const { histories }: { histories: NonNullable<Finding['histories']> } = $props();
</script>

{#each histories as steps, index (index)}
  <ol data-testid="history" aria-label="What happened to the text">
    <li><span class="node">original</span></li>
    {#each steps as { writtenAs, readAs, lostTo }, step (step)}
      <li>
        <span class="link">written as <b>{writtenAs}</b></span>
        <span class="node bytes">bytes</span>
      </li>
      <li>
        <span class="link wrong">
          {lostTo.length > 0 ? 'misread, with losses, as' : 'misread as'} <b>{readAs}</b>
        </span>
        <span class="node">{step === steps.length - 1 ? 'this' : 'garbled'}</span>
      </li>
    {/each}
  </ol>
{/each}

<style>
  ol,
  li {
    display: flex;
    align-items: center;
  }

  ol {
    flex-wrap: wrap;
    row-gap: var(--space-2);
    margin: var(--space-2) 0;
    padding: 0;
    font-size: var(--size-xs);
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
    background: var(--code-point-tint);
    color: var(--code-point);
  }

  .bytes {
    background: var(--byte-tint);
    color: var(--byte);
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
    font-weight: 500;
  }
</style>
