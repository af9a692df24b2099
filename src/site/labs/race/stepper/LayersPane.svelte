<script lang="ts">
  import { counted } from '../../../shared/components/counts.ts';
  import Pane from '../../../shared/components/Pane.svelte';
  import { briefEnding } from './story.ts';
  import { describeAction, formatFrame, isFault } from '../../../../race/lab/index.ts';
  import type { Run } from '../runs/runner.svelte.ts';
  import { isInOtherLanguage } from '../setup/choices.ts';
  import OutputSoFar from './OutputSoFar.svelte';

  const { run, step }: { run: Run; step: number } = $props();
  const { frames, actions, ending } = $derived(run.recording);
  const frame = $derived(frames[step]);
  // Node's calls go straight to the raw layer, so the others would only say "not used" at every step.
  const layers = $derived(
    run.spec.reader.kind === 'code' && !isInOtherLanguage(run.spec.reader)
      ? frame.layers.filter(({ state }) => state !== 'idle')
      : frame.layers,
  );
  const startUpCalls = $derived(
    isInOtherLanguage(run.spec.reader)
      ? run.recording.asides.filter(({ frame }) => frame === 0).length
      : 0,
  );
  const action = $derived(actions.findIndex(({ frame }) => frame === step));
</script>

<Pane title="What each layer returned">
  <div class="columns" class:ended={frame.kind === 'end'}>
    <!-- It can scroll, so the keyboard has to reach it. -->
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <div class="layers" role="group" aria-label="This step" tabindex="0">
      {#if frame.kind === 'call' || frame.kind === 'other'}
        <dl>
          {#each layers as { name, text, detail, state } (name)}
            <dt>{name}</dt>
            <dd class={state} data-testid="layer-{name}">
              <span>{text}</span>
              {#if detail}<small class="muted">{detail}</small>{/if}
            </dd>
          {/each}
          {#if frame.stack.length > 0}
            <dt>at</dt>
            <dd class="idle" data-testid="stack">{frame.stack.map(formatFrame).join(' ← ')}</dd>
          {/if}
        </dl>
      {:else if frame.kind === 'action'}
        {@const { order, event } = describeAction(run.spec.actions[action].action)}
        {#if actions[action].error}
          <p class="callout warning">{order}: this could not be done. {actions[action].error}</p>
        {:else if isFault(run.spec.actions[action].action)}
          <p class="callout">
            {order}.
            {#if 'diskFull' in run.spec.actions[action].action}
              The next write is short, and all later ones get ENOSPC.
            {:else if 'powerCut' in run.spec.actions[action].action}
              Names stay as they are. Only data that was synced is sure to be there.
            {/if}
          </p>
        {:else}
          <p class="callout">
            {'run' in run.spec.actions[action].action
              ? `Meanwhile ${event}`
              : `${event} by another process`}. The reader is not told.
          </p>
        {/if}
      {:else if frame.kind === 'start'}
        <p class="callout">
          {#if startUpCalls > 0}
            The {counted(startUpCalls, 'call')} before its first step, such as those of its start-up,
            are folded away. The Calls tab lists them.
          {:else}
            The reader has made no call yet.
          {/if}
        </p>
      {:else}
        <p class="callout">The run is over: {ending.trap ?? briefEnding(ending)}.</p>
      {/if}
    </div>
    <OutputSoFar recording={run.recording} {step} />
  </div>
</Pane>

<style>
  .columns {
    display: grid;
    flex: 1 1 0;
    grid-template: minmax(0, max(9rem, 60%)) minmax(3rem, 1fr) / minmax(0, 1fr);
    min-height: 0;
  }

  .ended {
    grid-template-rows: auto minmax(3rem, 1fr);
  }

  @media (min-width: 600px) {
    :global([data-layout='embed']) .columns {
      grid-template: minmax(0, 1fr) / minmax(0, 4fr) minmax(0, 3fr);
    }
  }

  .layers {
    padding: var(--space-2) var(--space-3);
    overflow: auto;
    font-size: var(--size-sm);
    outline-offset: -2px;
  }

  dl {
    display: grid;
    grid-template-columns: 3.5rem minmax(0, 1fr);
    align-items: baseline;
    gap: var(--space-2);
    margin: 0;
  }

  dt,
  .idle {
    color: var(--text-muted);
  }

  dd {
    display: grid;
    margin: 0;
    overflow-wrap: anywhere;
  }

  dd:not(.idle) {
    font-family: var(--font-code);
    font-weight: 600;
  }

  .failed {
    color: var(--danger);
  }

  small {
    font-size: var(--size-xs);
    font-weight: 400;
    line-height: 1.35;
    white-space: pre-wrap;
  }
</style>
