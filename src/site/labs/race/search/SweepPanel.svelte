<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import Radar from '@lucide/svelte/icons/radar';
  import Square from '@lucide/svelte/icons/square';
  import { isSameState } from '../../../shared/lab/same-state.ts';
  import ActionMenu from '../interference/ActionMenu.svelte';
  import { describeAction } from '../../../../race/lab/index.ts';
  import { offersAt } from '../interference/offers.ts';
  import type { Race } from '../race.svelte.ts';
  import { counted } from '../../../shared/components/counts.ts';
  import Conclusion from './Conclusion.svelte';
  import PointStrip from './PointStrip.svelte';
  import { coverageOf } from './outcomes.ts';
  import SweepOutcomes from './SweepOutcomes.svelte';

  const { race }: { race: Race } = $props();
  const { sweep } = $derived(race);
  const { directory } = $derived(race.subject);
  const action = $derived(race.sweptAction);
  const isRunning = $derived(sweep.status === 'running');
  const dangerous = $derived(
    sweep.swept?.points.filter((index) =>
      /^(damage|silent)$/.test(sweep.swept!.outcomes[index].verdict),
    ).length,
  );
  let menuAnchor = $state<HTMLElement>();
  let selected = $state(0);

  $effect(() => {
    if (sweep.action && !isSameState(sweep.action, action)) sweep.forget();
  });

  function open(point: number): void {
    selected = point;
    void race.openPoint(point, [action]);
  }

  function startOrStop(): void {
    if (isRunning) sweep.sandbox.stop();
    else race.startSweep(action);
  }
</script>

<div class="panel">
  <div class="controls">
    <button
      class="button action"
      aria-haspopup="dialog"
      aria-label="Action to sweep: {describeAction(action).order}"
      onclick={(event) => (menuAnchor = event.currentTarget)}
    >
      <span>{describeAction(action).order}</span>
      <ChevronDown />
    </button>
    <button
      class="button"
      class:primary={!isRunning}
      disabled={!race.undisturbed}
      onclick={startOrStop}
      onpointerenter={() => sweep.sandbox.warmUp()}
    >
      {#if isRunning}<Square /> Stop the sweep{:else}<Radar /> Sweep{/if}
    </button>
    <p class="muted" role="status" aria-busy={isRunning} data-testid="coverage">
      {#if sweep.swept}
        {coverageOf(sweep.swept)}
      {:else if isRunning}
        Making the undisturbed run…
      {:else if !race.undisturbed}
        Run the program first.
      {:else if sweep.status === 'ended' && !sweep.error}
        Stopped during the undisturbed run, so no point was covered.
      {:else}
        Tries this action just before each file system call, and groups the results.
      {/if}
    </p>
  </div>
  {#if sweep.swept && sweep.swept.totalPoints > 0}
    <PointStrip swept={sweep.swept} bind:selected onopen={open} />
  {/if}
  {#if dangerous}
    <p class="callout danger" data-testid="dangerous">
      <strong>Dangerous at {counted(dangerous, 'point')}:</strong>
      a file is damaged, or the result is wrong and the caller cannot tell.
    </p>
  {/if}
  {#if sweep.end?.failures}
    <p class="muted">
      The action could not be done at {counted(sweep.end.failures.count, 'point')}: {sweep.end
        .failures.error}
    </p>
  {/if}
  <Conclusion search={sweep} {race} />
  {#if sweep.swept}<SweepOutcomes swept={sweep.swept} onopen={open} />{/if}
</div>

{#if menuAnchor}
  <ActionMenu
    title="What to do before each call"
    offers={offersAt(race.run?.recording.nodes ?? [], 0, directory)}
    anchor={menuAnchor}
    onpick={(picked) => (race.swept = picked)}
    onclose={() => (menuAnchor = undefined)}
  />
{/if}

<style>
  .panel {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: var(--space-2);
    padding: var(--space-2) var(--space-3);
    font-size: var(--size-sm);
  }

  .controls {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-2);
  }

  .action {
    max-width: min(100%, 24rem);
  }

  .action span {
    overflow: hidden;
    text-overflow: ellipsis;
  }
</style>
