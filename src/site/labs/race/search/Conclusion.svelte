<script lang="ts">
  import type { Race } from '../race.svelte.ts';
  import FindingCard from './FindingCard.svelte';
  import type { Search } from './search.svelte.ts';

  const OPEN_AT_FIRST = 3;
  const { search, race }: { search: Search; race: Race } = $props();
  const { findings, end, error, status } = $derived(search);
  const problem = $derived(error?.message ?? (race.isChecking ? race.problem : undefined));
  // The last findings stay on show while the visitor types a cure.
  const isStale = $derived(race.followsTyping && !end && findings.length === 0);
  const shown = $derived(isStale ? search.lastFindings : findings);
  const unproved = $derived(
    status === 'stopped' ? 'It was stopped before its end.' : end?.unproved.join(' '),
  );
</script>

{#if problem}
  <p class="callout danger" style:white-space="pre-line" role="alert" data-testid="search-problem">
    {problem}
  </p>
{:else if unproved}
  <p class="callout warning" data-testid="unproved">
    <strong>{findings.length > 0 ? 'There may be more.' : 'Nothing was proved.'}</strong>
    {unproved}
  </p>
{:else if end && findings.length === 0}
  <p class="callout success" data-testid="safe">
    <strong>No race found.</strong>
    That holds for these files and for what was tried, one threat at a time.
  </p>
{/if}
{#if shown.length > 0}
  {#if isStale}<p class="muted">Before this change:</p>{/if}
  <ol class="stack" aria-label="Findings" inert={isStale} style:opacity={isStale ? 0.6 : 1}>
    {#each shown as finding, index (index)}
      <li><FindingCard {finding} {race} open={race.isChecking || index < OPEN_AT_FIRST} /></li>
    {/each}
  </ol>
{/if}
