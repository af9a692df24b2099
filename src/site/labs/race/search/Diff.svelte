<script lang="ts">
  import { scrollable } from '../scroll.ts';

  /** A `plain` text is no diff, so the first characters of its lines mean nothing. */
  const { title, diff, plain }: { title: string; diff: string; plain?: true } = $props();
  const looks: Record<string, string> = { '-': 'expected', '+': 'actual', '@': 'muted' };
  const signs: Record<string, string> = { '-': '−', '@': '…' };
</script>

<figure class="small">
  <figcaption class="bar sunken"><b>{title}</b></figcaption>
  <div {...scrollable(title)}>
    {#if plain}
      <pre>{diff}</pre>
    {:else}
      {#each diff.split('\n') as line, index (index)}
        {@const sign = signs[line[0]] ?? line[0]}
        {@const text = line.replace(/^(@@ |.)/, '')}
        <pre class={looks[line[0]]}><span class="muted">{sign}</span>{text}</pre>
      {/each}
    {/if}
  </div>
</figure>

<style>
  figure {
    overflow: hidden;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }

  div {
    max-height: 24rem;
  }

  pre {
    display: flex;
    padding: 1px var(--space-3);
    white-space: pre-wrap;
  }

  span {
    flex: 0 0 2.5ch;
  }

  .expected {
    background: var(--success-tint);
  }

  .actual {
    background: var(--danger-tint);
  }
</style>
