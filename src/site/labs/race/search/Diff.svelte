<script lang="ts">
  interface Props {
    title: string;
    diff: string;
    /** For a text that is no diff, and whose first characters mean nothing. */
    plain?: boolean;
  }

  const { title, diff, plain = false }: Props = $props();
  const looks: Record<string, string> = { '-': 'expected', '+': 'actual', '@': 'muted' };
  const signs: Record<string, string> = { '-': '−', '@': '…' };
</script>

<figure>
  <figcaption>{title}</figcaption>
  <!-- It can scroll, so the keyboard has to reach it. -->
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div role="group" aria-label={title} tabindex="0">
    {#if plain}
      <pre>{diff}</pre>
    {:else}
      {#each diff.split('\n') as line, index (index)}
        <pre class="line {looks[line[0]]}"><span>{signs[line[0]] ?? line[0]}</span>{line.replace(
            /^(@@ |.)/,
            '',
          )}</pre>
      {/each}
    {/if}
  </div>
</figure>

<style>
  figure {
    margin: 0;
    overflow: hidden;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    font-size: var(--size-xs);
  }

  figcaption {
    padding: var(--space-1) var(--space-2);
    border-bottom: 1px solid var(--border);
    background: var(--surface-sunken);
    font-weight: 600;
  }

  div {
    max-height: 24rem;
    overflow-y: auto;
    outline-offset: -2px;
  }

  pre {
    padding: 1px var(--space-2);
    white-space: pre-wrap;
  }

  .line {
    padding-left: calc(var(--space-2) + 2.5ch);
    text-indent: -2.5ch;
  }

  span {
    display: inline-block;
    width: 2.5ch;
    color: var(--text-muted);
    text-indent: 0;
  }

  .expected {
    background: var(--success-tint);
  }

  .actual {
    background: var(--danger-tint);
  }
</style>
