<script lang="ts">
  import Square from '@lucide/svelte/icons/square';
  import { threats, threatTitles } from '../../../../race/engine.ts';
  import { formatCount } from '../../../shared/components/counts.ts';
  import type { Race } from '../race.svelte.ts';
  import Conclusion from './Conclusion.svelte';

  const { race }: { race: Race } = $props();
  const { exploration: search } = $derived(race);
  const { status, isBusy, progress, end } = $derived(search);
  const looks = {
    found: ['✗', 'danger'],
    survived: ['✓', 'success'],
    unfinished: ['…', 'warning'],
    'no-bearing': ['–'],
    skipped: ['–'],
    'not-yet': ['·'],
  };
  const news = $derived.by(() => {
    // The reasons why nothing was proved have a callout of their own.
    if (end) return end.unproved.reduce((text, reason) => text.replace(reason, ''), end.summary);
    const [tried, total] = [progress?.tried ?? 0, progress?.total ?? 0].map(formatCount);
    if (progress) return `Tried ${tried} of ${total} actions${isBusy ? '…' : '.'}`;
    if (status === 'downloading') return 'Downloading the language…';
    if (status !== 'idle') return isBusy ? 'Looking…' : '';
    if (!race.followsTyping) return 'Press Find races to try each of these threats.';
    if (race.undisturbed) return 'About to look…';
    return 'Nothing has run yet. Press Find races, or edit the code.';
  });
</script>

<div class="pane-body">
  <ul class="stack" aria-label="Scorecard">
    {#each threats as threat (threat)}
      {@const isFound = search.findings.some((finding) => finding.threats.includes(threat))}
      {@const result = end?.threats?.[threat] ?? (isFound ? 'found' : 'not-yet')}
      {@const [sign, tone] = looks[result]}
      <li data-testid="threat-{threat}" class:muted={!tone}>
        <span class="badge {tone}">
          <span aria-hidden="true">{sign}</span>
          {result.replace('-', ' ')}
        </span>
        <b>{threat}</b>
        <span>{threatTitles[threat]}</span>
      </li>
    {/each}
  </ul>
  <div class="cluster">
    {#if isBusy}
      <button class="button" onclick={() => search.stop()}><Square /> Stop looking</button>
      <progress aria-label="Progress" value={progress && progress.tried / progress.total}
      ></progress>
    {/if}
    <p class="muted" role="status" aria-busy={isBusy} data-testid="exploration">{news}</p>
  </div>
  <Conclusion {search} {race} />
</div>

<style>
  ul {
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 30rem), 1fr));
    gap: var(--space-1) var(--space-5);
    max-width: 70rem;
  }

  li {
    display: grid;
    grid-template-columns: 6.25rem 4rem minmax(0, 1fr);
    place-items: baseline start;
    gap: var(--space-2);
  }

  .cluster {
    max-width: 70rem;
    min-height: var(--control-height);
  }
</style>
