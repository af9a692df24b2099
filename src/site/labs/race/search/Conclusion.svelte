<script lang="ts">
  import type { Race } from '../race.svelte.ts';
  import FindingCard from './FindingCard.svelte';
  import type { Search } from './search.svelte.ts';

  const { search, race }: { search: Search; race: Race } = $props();
  const { findings, end, error, status } = $derived(search);
  const problem = $derived(error?.message ?? (race.isChecking ? race.runner.problem : undefined));
  // A cure has to stay readable while it is being typed.
  const isStale = $derived(race.followsTyping && !end && findings.length === 0);
  const shown = $derived(isStale ? search.lastFindings : findings);
  const wasStopped = $derived(status === 'ended' && !end && !problem);
  const unproved = $derived(
    wasStopped ? ['It was stopped before its end.'] : (end?.unproved ?? []),
  );
  const OPEN_AT_FIRST = 3;
</script>

{#if problem}<p class="callout danger" role="alert" data-testid="search-problem">{problem}</p>{/if}
{#if unproved.length > 0}
  <p class="callout warning" data-testid="unproved">
    <strong>{findings.length > 0 ? 'There may be more.' : 'Nothing was proved.'}</strong>
    {unproved.join(' ')}
  </p>
{:else if end && findings.length === 0}
  <p class="callout success" data-testid="safe">
    <strong>No race found.</strong>
    That holds for these files and for what was tried, one threat at a time.
  </p>
{/if}
{#if shown.length > 0}
  {#if isStale}<p class="muted">Before this change:</p>{/if}
  <ol aria-label="Findings" inert={isStale}>
    {#each shown as finding, index (index)}
      <li>
        <FindingCard {finding} {race} open={race.isChecking || index < OPEN_AT_FIRST} />
      </li>
    {/each}
  </ol>
{/if}

<style>
  [role='alert'] {
    white-space: pre-line;
  }

  [inert] {
    opacity: 0.6;
  }

  ol {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-3);
    margin: 0;
    padding: 0;
    list-style: none;
  }
</style>
