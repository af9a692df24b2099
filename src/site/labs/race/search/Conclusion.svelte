<script lang="ts">
  import type { Race } from '../race.svelte.ts';
  import FindingCard from './FindingCard.svelte';
  import type { Search } from './search.svelte.ts';

  const { search, race }: { search: Search; race: Race } = $props();
  const { findings, end, problem, status } = $derived(search);
  const wasStopped = $derived(status === 'ended' && !end && !problem);
  const unproved = $derived(
    wasStopped ? ['It was stopped before its end.'] : (end?.unproved ?? []),
  );
  const OPEN_AT_FIRST = 3;
</script>

{#if problem}<p class="callout danger" role="alert">{problem}</p>{/if}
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
{#if findings.length > 0}
  <ol aria-label="Findings">
    {#each findings as finding, index (index)}
      <li>
        <FindingCard
          {finding}
          open={index < OPEN_AT_FIRST}
          onstep={() => race.openFinding(finding)}
        />
      </li>
    {/each}
  </ol>
{/if}

<style>
  ol {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-3);
    margin: 0;
    padding: 0;
    list-style: none;
  }
</style>
