<script lang="ts">
  import type { SweptOutcome } from '../../../../sandbox/index.ts';
  import { formatCount } from '../../../shared/components/counts.ts';
  import { briefEnding } from '../../../../race/lab/ending.ts';
  import { describePoints, kinds, type Group } from './findings.ts';

  const { group, onopen }: { group: Group; onopen(point: number): void } = $props();
  const { letter, outcome, points } = $derived(group);
  const { title, sign, tone } = $derived(kinds[outcome.kind]);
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

<li data-kind={outcome.kind}>
  <p>
    <strong>{letter}</strong>
    <span class="badge {tone}"><span aria-hidden="true">{sign}</span> {title}</span>
  </p>
  <button title="Open point {points[0]} in the stepper" onclick={() => onopen(points[0])}>
    {describePoints(points)}
  </button>
  <div class="differences">
    {#if outcome.kind !== 'dangerous'}<p>
        {outcome.ending.trap ?? briefEnding(outcome.ending)}
      </p>{/if}
    {@render difference('output lacks', outcome.lacks)}
    {@render difference('output adds', outcome.adds)}
    {#if outcome.isReordered}<p class="muted">the same lines, printed differently</p>{/if}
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
    width: 14.5rem;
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
</style>
