<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import Radar from '@lucide/svelte/icons/radar';
  import X from '@lucide/svelte/icons/x';
  import type { Component } from 'svelte';
  import type { Race } from '../race.svelte.ts';
  import type { Run } from '../runs/runner.svelte.ts';
  import { describeAction } from '../../../../race/lab/index.ts';

  const { race, run }: { race: Race; run: Run } = $props();
  const lastCall = $derived(run.recording.frames.filter(({ kind }) => kind === 'call').length - 1);

  function move(index: number, by: number): void {
    const { before } = race.actions[index];
    // It may be what ends the run, so it can move past the last call.
    race.moveAction(index, Math.max(0, Math.min(before + by, lastCall + Math.max(0, by))));
  }

  function remove(event: MouseEvent, takeBack: () => void): void {
    // The button is about to go, so the focus moves to the control before the list.
    const list = (event.target as Element).closest('ul')!;
    (list.previousElementSibling as HTMLElement).focus();
    takeBack();
  }
</script>

{#snippet control(label: string, Icon: Component, onclick: (event: MouseEvent) => void)}
  <button class="button quiet icon" aria-label={label} title={label} {onclick}><Icon /></button>
{/snippet}

{#if race.schedule}
  {@const order = 'processes' in race.schedule ? 'Run two copies at once' : 'Reorder its own calls'}
  <ul aria-label="Interferences">
    <li>
      <span class="order">{order}</span>
      {@render control(`Take back: ${order}`, X, (event) =>
        remove(event, () => race.dropSchedule()),
      )}
    </li>
  </ul>
{:else if race.actions.length > 0}
  <ul aria-label="Interferences">
    {#each race.actions as placed, index (placed.action)}
      {@const { order } = describeAction(placed.action)}
      {@const came = run.recording.actions[index]}
      <li>
        <span class="order" title={order}>{order}</span>
        {#if run.spec.actions[index] === placed && (!came || came.error)}
          <span class="badge warning">{came ? 'not done' : 'never reached'}</span>
        {/if}
        {@render control(`Earlier: ${order}`, ArrowLeft, () => move(index, -1))}
        {@render control(`Later: ${order}`, ArrowRight, () => move(index, 1))}
        {@render control(`Try at every call: ${order}`, Radar, () =>
          race.startSweep(placed.action),
        )}
        {@render control(`Take back: ${order}`, X, (event) =>
          remove(event, () => race.removeAction(index)),
        )}
      </li>
    {/each}
  </ul>
{/if}

<style>
  ul {
    display: flex;
    flex: 0 1 auto;
    flex-wrap: wrap;
    gap: var(--space-1) var(--space-2);
    min-width: 0;
    max-height: 4.5rem;
    margin: 0;
    padding: 0;
    overflow-y: auto;
  }

  li {
    --control-height: 1.875rem;
    display: flex;
    align-items: center;
    min-width: 0;
    padding-left: var(--space-3);
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
    font-size: var(--size-sm);
  }

  .order {
    max-width: 18rem;
    margin-right: var(--space-2);
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .button {
    outline-offset: -2px;
  }
</style>
