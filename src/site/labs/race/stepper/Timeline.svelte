<script lang="ts">
  import Scissors from '@lucide/svelte/icons/scissors';
  import ActionChips from '../interference/ActionChips.svelte';
  import InterfereMenu from '../interference/InterfereMenu.svelte';
  import type { Race } from '../race.svelte.ts';
  import type { Run } from '../runs/runner.svelte.ts';
  import { isInOtherLanguage, isWasi } from '../setup/choices.ts';
  import { describeStep } from './step-words.ts';
  import StepChip from './StepChip.svelte';
  import Transport from './Transport.svelte';
  import VirtualList from './VirtualList.svelte';

  const { race, run, showsSteps }: { race: Race; run: Run; showsSteps: boolean } = $props();
  const { reader } = $derived(run.spec);
  // WASI's calls have longer names.
  const chipWidth = $derived(isWasi(reader) || isInOtherLanguage(reader) ? 144 : 100);
  let menuAnchor = $state<HTMLElement>();
</script>

<section aria-label="Timeline">
  {#if showsSteps}<div class="steps">
      <VirtualList
        label="Steps"
        horizontal
        count={race.lastStep + 1}
        size={chipWidth}
        active={race.step}
        onactive={(step) => race.goTo(step)}
      >
        {#snippet item(step)}
          <StepChip words={describeStep(run, step)} offset={step - race.step} />
        {/snippet}
      </VirtualList>
    </div>{/if}
  <div class="controls">
    <Transport {race} {run} />
    <button
      class="button primary"
      aria-haspopup="dialog"
      onclick={(event) => (menuAnchor = event.currentTarget)}
    >
      <Scissors /> Interfere
    </button>
    <ActionChips {race} {run} />
  </div>
</section>

{#if menuAnchor}
  <InterfereMenu {race} anchor={menuAnchor} onclose={() => (menuAnchor = undefined)} />
{/if}

<style>
  section {
    background: var(--surface-sunken);
  }

  .steps {
    display: flex;
    height: 4.25rem;
    padding: 0 var(--space-2);
  }

  .controls {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-2);
    padding: 0 var(--space-3) var(--space-2) var(--space-2);
  }

  .controls:first-child {
    padding-top: var(--space-2);
  }
</style>
