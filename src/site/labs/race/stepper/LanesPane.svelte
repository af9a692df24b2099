<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import { ownFrameOf } from '../../../../process/index.ts';
  import type { Layer } from '../../../../sandbox/tasks/race/index.ts';
  import IconButton from '../../../shared/components/IconButton.svelte';
  import Pane from '../../../shared/components/Pane.svelte';
  import type { Race } from '../race.svelte.ts';
  import type { Run } from '../runs.ts';
  import { scrollable } from '../scroll.ts';
  import OutputSoFar from './OutputSoFar.svelte';
  import { describeStep } from './step-words.ts';

  /** Rows on either side of the present step. */
  const REACH = 150;

  const { race, run }: { race: Race; run: Run } = $props();
  const areChains = $derived('chains' in (run.schedule ?? {}));
  const first = $derived(Math.max(1, race.step - REACH));
  const shown = $derived(run.steps.slice(first, Math.min(race.step + REACH, race.lastStep)));
  const calls = $derived(shown.filter(({ kind }) => kind !== 'action'));
  const lanes = $derived([...new Set(calls.map(({ lane }) => lane))].sort((a, b) => a - b));
  // Moving a switch would change which call an action comes before.
  const mayMove = $derived(run.spec.actions.length === 0);
  let box: HTMLElement;

  $effect(() => {
    void shown;
    const edge = race.step === 0 ? 0 : box.scrollHeight;
    const row = box.querySelector<HTMLElement>('[aria-current]');
    box.scrollTop = row ? row.offsetTop - box.clientHeight / 2 : edge;
  });

  /** Every lane shows the raw call's name, as a finding does: no other is known for the other processes. */
  function rawNameOf([raw]: readonly Layer[]): string | undefined {
    return raw && raw.state !== 'idle' ? raw.text.split(' ')[0] : undefined;
  }

  function move(event: MouseEvent, turn: number, by: 1 | -1): void {
    // The move may remove this button, which would drop the keyboard's focus.
    if (event.detail === 0) box.focus();
    race.moveSwitch(turn, by);
  }
</script>

<Pane title="Who goes when">
  <div bind:this={box} class="lanes small" {...scrollable('Lanes')} style:--lanes={lanes.length}>
    {#each lanes as lane, index (lane)}
      <h3>{areChains ? `Chain ${index + 1}` : `Process ${lane + 1}`}</h3>
    {/each}
    {#each shown as { kind, lane, turn, failed, stack, layers }, index (first + index)}
      {@const step = first + index}
      {@const next = shown[index + 1]}
      {@const { name, result, line, look } = describeStep(run, step)}
      {@const column = kind === 'action' ? undefined : lanes.indexOf(lane) + 1}
      {@const lineNumber = ownFrameOf(stack)?.line}
      <button
        class={['call beside', look, { failed, future: step > race.step }]}
        aria-current={step === race.step ? 'step' : undefined}
        data-lane={column}
        style:grid-area="{2 * index + 2} / {column ?? '1 / auto / -1'}"
        title={line}
        onclick={() => race.goTo(step)}
      >
        <b>{rawNameOf(layers) ?? name}</b>
        <span class="result truncate">{result}</span>
        {#if lineNumber}<span class="muted to-end">line {lineNumber}</span>{/if}
      </button>
      {#if mayMove && next && next.lane !== lane}
        <div class="switch beside tight dense" style:grid-row={2 * index + 3}>
          <span class="muted">switch</span>
          {#each [['Earlier', ArrowUp, -1], ['Later', ArrowDown, 1]] as const as [word, icon, by] (by)}
            {@const label = `${word}: the switch after step ${step}`}
            <IconButton {icon} {label} onclick={(event) => move(event, turn, by)} />
          {/each}
        </div>
      {/if}
    {/each}
  </div>
  {#if run.output.length > 0}<OutputSoFar {run} step={race.step} />{/if}
</Pane>

<style>
  .lanes {
    position: relative;
    display: grid;
    flex: 1 1 0;
    grid-template-columns: repeat(var(--lanes), minmax(9.5rem, 1fr));
    align-content: start;
    padding: 0 var(--space-2) var(--space-2);
  }

  h3 {
    position: sticky;
    top: 0;
    z-index: 1;
    grid-row: 1;
    padding: var(--space-1) var(--space-2);
    border-bottom: 1px solid var(--border);
    background: var(--surface);
  }

  .call {
    min-height: 1.5rem;
    padding: 0 var(--space-2);
    border: 0;
    border-left: 2px solid var(--border-strong);
    background: none;
    font-family: var(--font-code);
    white-space: nowrap;
    cursor: pointer;
    outline-offset: -2px;

    &:hover {
      background: var(--surface-sunken);
    }

    &[aria-current] {
      border-color: var(--accent);
      background: var(--accent-tint);
    }
  }

  .future {
    border-left-style: dashed;
    color: var(--text-muted);
  }

  .failed .result,
  .action {
    color: var(--danger);
    font-weight: 600;
  }

  .switch {
    grid-column: 1 / -1;

    &::before,
    &::after {
      flex: 1;
      border-top: 1px dashed var(--border-strong);
      content: '';
    }
  }
</style>
