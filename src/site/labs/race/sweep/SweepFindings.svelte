<script lang="ts">
  import { counted, formatCount } from '../../../shared/components/counts.ts';
  import { groupsOf, type Findings } from './findings.ts';
  import OutcomeRow from './OutcomeRow.svelte';
  import PointStrip from './PointStrip.svelte';

  const { findings, onopen }: { findings: Findings; onopen(point: number): void } = $props();
  const [firstPage, pageSize] = [10, 30];
  const groups = $derived(groupsOf(findings));
  const { undisturbed, failures } = $derived(findings);
  const dangerous = $derived(
    groups.reduce(
      (sum, group) => sum + (group.outcome.kind === 'dangerous' ? group.points.length : 0),
      0,
    ),
  );
  let shown = $state(firstPage);
  let selected = $state(0);

  function open(point: number): void {
    selected = point;
    onopen(point);
  }
</script>

{#if findings.totalPoints > 0}<PointStrip {findings} bind:selected onopen={open} />{/if}
{#if dangerous > 0}
  <p class="callout danger" data-testid="dangerous">
    <strong>Dangerous at {counted(dangerous, 'point')}:</strong>
    exit 0 with a result that differs from the undisturbed run, so the caller cannot tell.
  </p>
{/if}
{#if undisturbed.ending.exitCode !== 0}
  <p class="callout warning">
    Even undisturbed, the run ends badly: {undisturbed.ending.trap ??
      `exit ${undisturbed.ending.exitCode}`}.
  </p>
{/if}
{#if failures}
  <p class="callout warning">
    The action could not be done at {counted(failures.count, 'point')}: {failures.error}
  </p>
{/if}
{#if groups.length > 0}
  <ul aria-label="Outcomes">
    {#each groups.slice(0, shown) as group (group.letter)}
      <OutcomeRow {group} onopen={open} />
    {/each}
  </ul>
{/if}
{#if groups.length > shown}
  <button class="button" onclick={() => (shown += pageSize)}>
    More outcomes ({formatCount(groups.length - shown)})
  </button>
{/if}

<style>
  ul {
    margin: 0;
    padding: 0;
  }

  .callout {
    padding-block: var(--space-1);
  }

  .button {
    justify-self: start;
  }
</style>
