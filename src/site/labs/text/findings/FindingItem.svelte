<script lang="ts">
  import type { Finding, Fix, Place } from '../../../../inspect/basics/index.ts';
  import { formatCount } from '../../../shared/components/counts.ts';
  import SafeText from '../../../shared/ribbon/SafeText.svelte';
  import Lazy from '../../../shared/components/Lazy.svelte';

  interface Props {
    finding: Finding;
    /** The text has changed since this was found. */
    isStale: boolean;
    onjump(place: Place): void;
    onfix(fix: Fix, button: HTMLElement): void;
  }

  const { finding, isStale, onjump, onfix }: Props = $props();
  const { title, tone, count, advice, places, fix, histories } = $derived(finding);
  const FEW_PLACES = 3;
  const MAX_SHOWN_LENGTH = 160;
  let showsAll = $state(false);
  const listed = $derived(showsAll ? places : places.slice(0, FEW_PLACES));
</script>

{#snippet shown(text: string)}<SafeText text={text.slice(0, MAX_SHOWN_LENGTH)} />{/snippet}

<article data-testid="finding" aria-label={title}>
  <header class="beside">
    <h3>{title}</h3>
    <span class="badge {tone}">{formatCount(count)}</span>
    {#if fix}
      <button
        class="button dense to-end"
        aria-label="{fix.label}: {title}"
        disabled={isStale}
        onclick={(event) => onfix(fix, event.currentTarget)}
      >
        {fix.label}
      </button>
    {/if}
  </header>
  <p class="small muted">{advice}</p>
  {#if histories}
    <Lazy quiet load={() => import('./HistoryChains.svelte')} props={{ histories }} />
  {/if}
  {#if fix?.warning}<p class="callout warning small">{fix.warning}</p>{/if}
  {#each listed as place, index (index)}
    <button class="place beside small" onclick={() => onjump(place)}>
      <span class="offset" title="Line and column, at byte {formatCount(place.start)}">
        {place.line}:{place.column}
      </span>
      <span class="about stack">
        {#if !histories}<span class="label">{@render shown(place.label)}</span>{/if}
        {#if place.preview}
          <span class="side">Now</span>
          <del>{@render shown(place.preview.before)}</del>
          <span class="side">After</span>
          <ins>{@render shown(place.preview.after)}</ins>
        {:else if fix}
          <span class="label side">“{fix.label}” leaves this one, as a change could do harm.</span>
        {/if}
      </span>
    </button>
  {/each}
  {#if places.length > FEW_PLACES}
    <button
      class="place beside small offset"
      aria-expanded={showsAll}
      onclick={() => (showsAll = !showsAll)}
    >
      {showsAll
        ? 'Show fewer'
        : `Show ${count > places.length ? 'the first' : 'all'} ${places.length}`}
    </button>
  {/if}
</article>

<style>
  .place {
    align-items: baseline;
    width: calc(100% + 2 * var(--space-1));
    margin-inline: calc(-1 * var(--space-1));
    padding: 3px var(--space-1);
    border: 0;
    border-radius: var(--radius);
    background: none;
    font-family: var(--font-code);
    text-align: left;
    cursor: pointer;
  }

  .place:hover {
    background: var(--surface-hover);
  }

  .offset {
    flex: none;
    min-width: 1.75rem;
    color: var(--accent);
    font-family: var(--font-text);
  }

  .callout {
    margin-block: var(--space-1);
  }

  .about {
    grid-template-columns: auto minmax(0, 1fr);
    align-items: baseline;
    justify-items: start;
    gap: 2px var(--space-2);
  }

  .label {
    grid-column: 1 / -1;
  }

  .side {
    color: var(--text-muted);
    font-family: var(--font-text);
  }

  del,
  ins {
    padding-inline: var(--space-1);
    border-radius: 4px;
    background: var(--danger-tint);
    text-decoration: none;
  }

  ins {
    background: var(--success-tint);
  }
</style>
