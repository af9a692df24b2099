<script lang="ts">
  import Scissors from '@lucide/svelte/icons/scissors';
  import ActionChips from '../actions/ActionChips.svelte';
  import type { Race } from '../race.svelte.ts';
  import type { Run } from '../runs.ts';
  import { isInOtherLanguage, isWasi } from '../setup/choices.ts';
  import { describeStep } from './step-words.ts';
  import Transport from './Transport.svelte';
  import VirtualList from './VirtualList.svelte';

  const { race, run, showsSteps }: { race: Race; run: Run; showsSteps: boolean } = $props();
  // WASI's calls have longer names.
  const size = $derived(isWasi(run.spec.reader) || isInOtherLanguage(run.spec.reader) ? 144 : 100);
</script>

<section class="sunken" aria-label="Timeline">
  {#if showsSteps}
    <div class="steps">
      <VirtualList
        label="Steps"
        horizontal
        count={race.lastStep + 1}
        {size}
        active={race.step}
        onactive={(step) => race.goTo(step)}
      >
        {#snippet item(step)}
          {@const { name, result, line, look } = describeStep(run, step)}
          {@const now = step === race.step}
          {@const future = step > race.step}
          <code class={['chip small', look, { now, future }]} title={line}>
            <b class="truncate">
              {#if look === 'action'}<Scissors size={12} />{/if}{name}
            </b>
            <span class="truncate muted">{result}</span>
          </code>
        {/snippet}
      </VirtualList>
    </div>
  {/if}
  <div class="cluster">
    <Transport {race} {run} />
    <button
      class="button primary"
      aria-haspopup="dialog"
      onclick={(event) => race.interfere(event.currentTarget)}
    >
      <Scissors /> Interfere
    </button>
    <ActionChips {race} {run} />
  </div>
</section>

<style>
  section {
    padding: var(--space-2);
  }

  .steps {
    display: flex;
    height: 3.75rem;
  }

  .chip {
    display: grid;
    align-content: center;
    height: 2.75rem;
    margin: var(--space-1) var(--space-1) 0;
    padding: 0 var(--space-1);
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
    background: var(--surface-raised);
    line-height: 1.35;
    text-align: center;

    &:hover {
      border-color: var(--accent);
    }

    & :global(svg) {
      margin-right: 1ch;
      vertical-align: -2px;
    }
  }

  .edge,
  .future {
    color: var(--text-muted);
  }

  .future {
    border-style: dashed;
    background: none;
  }

  .failed span,
  .action > * {
    color: var(--danger);
    font-weight: 600;
  }

  .other {
    border-color: var(--warning);
    background: var(--warning-tint);
  }

  .action {
    border-color: var(--danger);
    background: var(--danger-tint);
  }

  .now {
    border-color: var(--accent);
    box-shadow: 0 0 0 2px var(--accent);
  }
</style>
