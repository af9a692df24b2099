<script lang="ts">
  import { briefEnding, verdictLooks } from '../stepper/story.ts';
  import type { SweptOutcome } from '../../../../race/lab/index.ts';
  import { formatCount } from '../../../shared/components/counts.ts';
  import { describePoints, type Group } from './outcomes.ts';

  const { group, onopen }: { group: Group; onopen(point: number): void } = $props();
  const { letter, outcome, points } = $derived(group);
  const { meaning, sign, tone } = $derived(verdictLooks[outcome.verdict]);
</script>

{#snippet difference(label: string, { count, first }: SweptOutcome['lacks'])}
  {#if count > 0}
    <p>
      <span class="muted">{label}</span>
      {#each first as line, index (index)}<code title={line}>{line}</code>{/each}
      {#if count > first.length}
        <span class="muted">and {formatCount(count - first.length)} more</span>
      {/if}
    </p>
  {/if}
{/snippet}

<li data-verdict={outcome.verdict}>
  <p>
    <strong>{letter}</strong>
    <span class="badge {tone}"><span aria-hidden="true">{sign}</span> {outcome.verdict}</span>
    <span class="muted">{meaning}</span>
  </p>
  <button title="Open point {points[0]} in the stepper" onclick={() => onopen(points[0])}>
    {describePoints(points)}
  </button>
  <div class="differences">
    {#if outcome.ending.exitCode !== 0 || outcome.complaint}
      <p>
        {outcome.ending.trap ?? briefEnding(outcome.ending)}
        {#if outcome.complaint}<code class="whole">{outcome.complaint}</code>{/if}
      </p>
    {/if}
    {@render difference('output lacks', outcome.lacks)}
    {@render difference('output adds', outcome.adds)}
    {@render difference('in the files', outcome.files)}
  </div>
</li>

<style>
  li {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    gap: 2px var(--space-3);
    padding: var(--space-1) 0;
    border-top: 1px solid var(--border);
  }

  li > p {
    width: 18rem;
  }

  strong {
    min-width: 1rem;
  }

  button {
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

  .differences,
  p {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    gap: 2px var(--space-1);
    min-width: 0;
  }

  .differences {
    flex: 1 1 20rem;
    column-gap: var(--space-3);
  }

  code {
    max-width: min(100%, 34rem);
    padding: 0 var(--space-1);
    overflow: hidden;
    border-radius: 3px;
    background: var(--surface-hover);
    font-size: var(--size-xs);
    text-overflow: ellipsis;
    white-space: pre;
  }

  code.whole {
    max-width: 100%;
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
</style>
