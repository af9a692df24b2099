<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import Radar from '@lucide/svelte/icons/radar';
  import X from '@lucide/svelte/icons/x';
  import { describeAction } from '../../../../race/engine.ts';
  import IconButton from '../../../shared/components/IconButton.svelte';
  import type { Race } from '../race.svelte.ts';
  import type { Run } from '../runs.ts';
  import { isCall } from './placing.ts';

  const { race, run }: { race: Race; run: Run } = $props();

  function move(index: number, by: number): void {
    // The action may be what ends the run early, so it may move past the last recorded call.
    const latest = run.steps.filter(isCall).length - Number(by < 0);
    race.moveAction(index, Math.max(0, Math.min(race.actions[index].before + by, latest)));
  }

  function remove({ currentTarget }: { currentTarget: HTMLElement }, index?: number): void {
    // The button is about to go, so the focus moves to the control before the list.
    (currentTarget.closest('ul')!.previousElementSibling as HTMLElement).focus();
    if (index === undefined) race.dropSchedule();
    else race.removeAction(index);
  }
</script>

{#if race.schedule || race.actions.length > 0}
  <ul class="cluster tight" aria-label="Actions">
    {#if race.schedule}
      {@const order =
        'chains' in race.schedule ? 'Reorder its own calls' : 'Run two copies at once'}
      <li>
        <span class="truncate">{order}</span>
        <IconButton icon={X} label="Take back: {order}" onclick={remove} />
      </li>
    {/if}
    {#each race.actions as placed, index (placed.action)}
      {@const { order } = describeAction(placed.action)}
      {@const came = run.actions[index]}
      <li>
        <span class="truncate" title={order}>{order}</span>
        {#if run.spec.actions[index] === placed && (!came || came.error)}
          <span class="badge warning">{came ? 'not done' : 'never reached'}</span>
        {/if}
        <IconButton icon={ArrowLeft} label="Earlier: {order}" onclick={() => move(index, -1)} />
        <IconButton icon={ArrowRight} label="Later: {order}" onclick={() => move(index, 1)} />
        <IconButton
          icon={Radar}
          label="Try at every call: {order}"
          onclick={() => race.startSweep(placed.action)}
        />
        <IconButton icon={X} label="Take back: {order}" onclick={(event) => remove(event, index)} />
      </li>
    {/each}
  </ul>
{/if}

<style>
  ul {
    min-width: 0;
    max-height: 4.5rem;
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

    & :global(.button) {
      outline-offset: -2px;
    }
  }

  .truncate {
    max-width: 18rem;
    margin-right: var(--space-2);
  }
</style>
