<script lang="ts">
  import { formatCount } from '../../../shared/components/counts.ts';
  import SafeText from '../../../shared/ribbon/SafeText.svelte';
  import type { Check, Finding, Place } from '../../../../inspect/basics/index.ts';

  interface Props {
    finding: Finding;
    /** The text has changed since this was found. */
    isStale: boolean;
    onjump(place: Place): void;
    onrepair(check: Check, button: HTMLElement): void;
  }

  const { finding, isStale, onjump, onrepair }: Props = $props();
  const { title, tone, count, advice, places, check } = $derived(finding);
  const [fewPlaces, longestLabel] = [3, 160];
  let showsAll = $state(false);
  const listed = $derived(showsAll ? places : places.slice(0, fewPlaces));
</script>

<article data-testid="finding" aria-label={title}>
  <header>
    <h3>{title}</h3>
    <span class="badge {tone}">{formatCount(count)}</span>
    {#if check?.repair}
      <button
        class="button"
        aria-label="{check.repair}: {title}"
        disabled={isStale}
        onclick={(event) => onrepair(check, event.currentTarget)}
      >
        {check.repair}
      </button>
    {/if}
  </header>
  <p class="muted">{advice}</p>
  {#each listed as place, index (index)}
    <button class="place" onclick={() => onjump(place)}>
      <span class="offset">byte {formatCount(place.start)}</span>
      <SafeText text={place.label.slice(0, longestLabel)} />
    </button>
  {/each}
  {#if places.length > fewPlaces}
    <button class="place offset" aria-expanded={showsAll} onclick={() => (showsAll = !showsAll)}>
      {showsAll
        ? 'Show fewer'
        : `Show ${count > places.length ? 'the first' : 'all'} ${places.length}`}
    </button>
  {/if}
</article>

<style>
  header {
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }

  h3 {
    font-size: inherit;
    font-weight: 600;
  }

  .button {
    --control-height: 1.5rem;
    margin-left: auto;
    padding-inline: var(--space-2);
    font-size: var(--size-xs);
  }

  p {
    font-size: var(--size-xs);
  }

  .place {
    display: flex;
    align-items: baseline;
    gap: var(--space-2);
    width: calc(100% + 2 * var(--space-1));
    margin-inline: calc(-1 * var(--space-1));
    padding: 3px var(--space-1);
    border: 0;
    border-radius: var(--radius);
    background: none;
    font-family: var(--font-code);
    font-size: var(--size-xs);
    text-align: left;
    cursor: pointer;
  }

  .place:hover {
    background: var(--surface-hover);
  }

  .offset {
    flex: none;
    color: var(--accent);
    font-family: var(--font-text);
  }
</style>
