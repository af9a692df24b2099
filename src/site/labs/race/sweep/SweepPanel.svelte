<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import Radar from '@lucide/svelte/icons/radar';
  import Square from '@lucide/svelte/icons/square';
  import { isSameState } from '../../../shared/lab/same-state.ts';
  import ActionMenu from '../interference/ActionMenu.svelte';
  import { describeAction } from '../../../../race/actions/describe.ts';
  import { offersAt } from '../interference/offers.ts';
  import type { Race } from '../race.svelte.ts';
  import { coverageOf } from './findings.ts';
  import SweepFindings from './SweepFindings.svelte';

  const { race }: { race: Race } = $props();
  const { sweep } = $derived(race);
  const { directory } = $derived(race.subject);
  const action = $derived(race.sweptAction);
  const isRunning = $derived(sweep.status === 'running');
  let menuAnchor = $state<HTMLElement>();

  $effect(() => {
    if (sweep.action && !isSameState(sweep.action, action)) sweep.forget();
  });

  function startOrStop(): void {
    if (isRunning) sweep.sandbox.stop();
    else race.startSweep(action);
  }
</script>

<div id="race-sweep" class="panel" class:begun={sweep.status !== 'idle'}>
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
      {#if sweep.findings}
        {coverageOf(sweep.findings)}
      {:else if isRunning}
        Making the undisturbed run…
      {:else if !race.undisturbed}
        Run the program first.
      {:else if sweep.status === 'ended' && !sweep.problem}
        Stopped during the undisturbed run, so no point was covered.
      {:else}
        Runs once for each file system call, with this action just before it, and groups the
        results.
      {/if}
    </p>
  </div>
  {#if sweep.problem}<p class="callout danger" role="alert">{sweep.problem}</p>{/if}
  {#if sweep.findings}
    <SweepFindings findings={sweep.findings} onopen={(point) => race.openPoint(point, action)} />
  {/if}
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

  /* Room for the findings to come, so that scrolling to the panel brings them into view. */
  @media (max-width: 760px) {
    .begun {
      min-height: 20rem;
    }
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
