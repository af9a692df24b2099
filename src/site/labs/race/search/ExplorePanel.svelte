<script lang="ts">
  import Square from '@lucide/svelte/icons/square';
  import { formatCount } from '../../../shared/components/counts.ts';
  import type { Race } from '../race.svelte.ts';
  import Conclusion from './Conclusion.svelte';
  import Scorecard from './Scorecard.svelte';

  const { race }: { race: Race } = $props();
  const { exploration } = $derived(race);
  const { status, progress, end } = $derived(exploration);
  // The reasons why nothing was proved have a callout of their own.
  const summary = $derived(
    end?.unproved.reduce((text, reason) => text.replace(reason, ''), end.summary),
  );
</script>

<div class="panel">
  <Scorecard statuses={end?.threats} />
  <div class="status">
    {#if status === 'running'}
      <button class="button" onclick={() => exploration.sandbox.stop()}>
        <Square /> Stop looking
      </button>
      <progress aria-label="Disturbances tried" value={progress && progress.tried / progress.total}
      ></progress>
    {/if}
    <p class="muted" role="status" aria-busy={status === 'running'} data-testid="exploration">
      {#if summary}
        {summary}
      {:else if progress}
        Tried {formatCount(progress.tried)} of {formatCount(progress.total)} disturbances{status ===
        'running'
          ? '…'
          : '.'}
      {:else if status === 'running'}
        Making the undisturbed run…
      {:else if status === 'idle' && race.followsTyping}
        {race.undisturbed
          ? 'About to look…'
          : 'Nothing has run yet. Press Find races, or edit the code.'}
      {:else if status === 'idle'}
        Press Find races to try each of these threats.
      {/if}
    </p>
  </div>
  <Conclusion search={exploration} {race} />
</div>

<style>
  .panel {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: var(--space-3);
    padding: var(--space-3);
    font-size: var(--size-sm);
  }

  .status {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-2) var(--space-3);
    min-height: var(--control-height);
  }

  p {
    max-width: 60rem;
  }
</style>
