<script lang="ts">
  import { raceLimits } from '../../../../sandbox/tasks/race/index.ts';
  import { formatCount } from '../../../shared/components/counts.ts';
  import { briefEnding, verdictLooks } from '../stepper/story.ts';
  import { describePoints, groupsOf, type Swept } from './outcomes.ts';

  const { swept, onopen }: { swept: Swept; onopen(point: number): void } = $props();
  const firstPage = 10;
  const pageSize = 30;
  const changeWords = { missing: 'is missing', extra: 'is left over', changed: 'differs' };
  const groups = $derived(groupsOf(swept));
  let shown = $state(firstPage);
</script>

<!-- Only the first few files that differ are known, so those have no `total`. -->
{#snippet difference(label: string, lines: readonly string[], total?: number)}
  {@const first = lines.slice(0, raceLimits.sampledLines)}
  {#if lines.length > 0}
    <p class="cluster tight">
      <span class="muted">{label}</span>
      {#each first as line, index (index)}<code class="truncate" title={line}>{line}</code>{/each}
      {#if (total ?? lines.length) > first.length}
        <span class="muted">and {total && formatCount(total - first.length)} more</span>
      {/if}
    </p>
  {/if}
{/snippet}

{#if groups.length > 0}<h3>Every outcome, beside the undisturbed run</h3>{/if}
<ul class="plain" aria-label="Outcomes">
  {#each groups.slice(0, shown) as { letter, outcome, points } (letter)}
    {@const { verdict, exitCode, trap, complaint, lacks, adds, changes } = outcome}
    {@const { meaning, sign, tone } = verdictLooks[verdict]}
    {@const files = changes.map(({ path, change }) => `${path} ${changeWords[change]}`)}
    <li class="cluster" data-verdict={verdict}>
      <p class="verdict cluster tight">
        <strong>{letter}</strong>
        <span class="badge {tone}"><span aria-hidden="true">{sign}</span> {verdict}</span>
        <span class="muted">{meaning}</span>
      </p>
      <button title="Open point {points[0]} in the stepper" onclick={() => onopen(points[0])}>
        {describePoints(points)}
      </button>
      <div class="differences cluster">
        {#if exitCode !== 0 || complaint}
          <p>
            {trap ?? briefEnding(outcome)}
            {#if complaint}<code>{complaint}</code>{/if}
          </p>
        {/if}
        {@render difference('output lacks', lacks.first, lacks.count)}
        {@render difference('output adds', adds.first, adds.count)}
        {@render difference('in the files', files)}
      </div>
    </li>
  {/each}
</ul>
{#if groups.length > shown}
  <button class="button" style:justify-self="start" onclick={() => (shown += pageSize)}>
    More outcomes ({formatCount(groups.length - shown)})
  </button>
{/if}

<style>
  li {
    padding-block: var(--space-1);
    border-top: 1px solid var(--border);
  }

  li,
  .differences {
    align-items: baseline;
    gap: 2px var(--space-3);
  }

  .verdict {
    width: 18rem;
  }

  strong {
    min-width: 1rem;
  }

  li > button {
    min-width: 6.5rem;
    min-height: 1.5rem;
    padding: 0;
    border: 0;
    background: none;
    color: var(--accent);
    text-align: left;
    text-decoration: underline;
    text-underline-offset: 0.2em;
    cursor: pointer;
  }

  .differences {
    flex: 1 1 20rem;
    overflow-wrap: anywhere;

    &,
    & > p {
      min-width: 0;
    }
  }

  code {
    max-width: min(100%, 34rem);
    padding: 0 var(--space-1);
    border-radius: 3px;
    background: var(--surface-hover);
    font-size: var(--size-xs);
  }
</style>
