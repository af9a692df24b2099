<script lang="ts">
  import { formatFrame } from '../../../../process/index.ts';
  import Pane from '../../../shared/components/Pane.svelte';
  import type { Run } from '../runs.ts';
  import { scrollable } from '../scroll.ts';
  import { isInOtherLanguage } from '../setup/choices.ts';
  import OutputSoFar from './OutputSoFar.svelte';
  import { explainStep } from './step-words.ts';

  const { run, step }: { run: Run; step: number } = $props();
  const { kind, layers, stack } = $derived(run.steps[step]);
  // Node's calls go straight to the raw layer, so the others would only say "not used" at every step.
  const isNode = $derived(run.spec.reader.kind === 'code' && !isInOtherLanguage(run.spec.reader));
  const shown = $derived(layers.filter(({ state }) => !isNode || state !== 'idle'));
</script>

<Pane title="What each layer returned">
  <div class="columns" class:ended={kind === 'end'}>
    <div class="layers" {...scrollable('This step')}>
      {#if kind === 'call' || kind === 'other'}
        <dl class="stack">
          {#each shown as { name, text, detail, state } (name)}
            <dt class="muted">{name}</dt>
            <dd class={state} data-testid="layer-{name}">
              <span>{text}</span>
              {#if detail}<small class="muted small">{detail}</small>{/if}
            </dd>
          {/each}
          {#if stack.length > 0}
            <dt class="muted">at</dt>
            <dd class="idle" data-testid="stack">{stack.map(formatFrame).join(' ← ')}</dd>
          {/if}
        </dl>
      {:else}
        {@const warning = run.actions.some((action) => action.step === step && action.error)}
        <p class="callout" class:warning>{explainStep(run, step)}</p>
      {/if}
    </div>
    <OutputSoFar {run} {step} />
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
    font-size: var(--size-sm);
    overflow-wrap: anywhere;
  }

  dl {
    grid-template-columns: 3.5rem minmax(0, 1fr);
    align-items: baseline;
    gap: var(--space-2);
  }

  .idle {
    color: var(--text-muted);
  }

  dd:not(.idle) {
    font-family: var(--font-code);
    font-weight: 600;
  }

  .failed {
    color: var(--danger);
  }

  small {
    display: block;
    font-weight: 400;
    line-height: 1.35;
    white-space: pre-wrap;
  }
</style>
