<script lang="ts">
  import { formatCount } from '../../../shared/components/counts.ts';
  import OutcomeRow from './OutcomeRow.svelte';
  import { groupsOf, type Swept } from './outcomes.ts';

  const { swept, onopen }: { swept: Swept; onopen(point: number): void } = $props();
  const [firstPage, pageSize] = [10, 30];
  const groups = $derived(groupsOf(swept));
  let shown = $state(firstPage);
</script>

{#if groups.length > 0}
  <h3>Every outcome, beside the undisturbed run</h3>
  <ul aria-label="Outcomes">
    {#each groups.slice(0, shown) as group (group.letter)}<OutcomeRow {group} {onopen} />{/each}
  </ul>
{/if}
{#if groups.length > shown}
  <button class="button" onclick={() => (shown += pageSize)}>
    More outcomes ({formatCount(groups.length - shown)})
  </button>
{/if}

<style>
  h3 {
    margin-top: var(--space-2);
    font-size: inherit;
    font-weight: 600;
  }

  ul {
    margin: 0;
    padding: 0;
  }

  .button {
    justify-self: start;
  }
</style>
