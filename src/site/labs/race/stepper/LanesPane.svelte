<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import Pane from '../../../shared/components/Pane.svelte';
  import type { Race } from '../race.svelte.ts';
  import type { Run } from '../runs/runner.svelte.ts';
  import OutputSoFar from './OutputSoFar.svelte';
  import { describeStep } from './step-words.ts';

  /** Rows on either side of the present step. */
  const REACH = 150;

  const { race, run }: { race: Race; run: Run } = $props();
  const { frames, schedule } = $derived(run.recording);
  const noun = $derived(schedule && 'chains' in schedule ? 'Chain' : 'Process');
  const first = $derived(Math.max(1, race.step - REACH));
  const shown = $derived(frames.slice(first, Math.min(race.step + REACH, race.lastStep)));
  const isCall = ({ kind }: (typeof frames)[number]): boolean => kind !== 'action';
  const lanes = $derived(
    [...new Set(shown.filter(isCall).map(({ lane }) => lane))].sort((a, b) => a - b),
  );
  // An interference goes by its place among the calls, so it is moved by its own buttons.
  const mayMove = $derived(run.spec.actions.length === 0);
  let box: HTMLElement;

  $effect(() => {
    void [race.step, shown];
    const row = box.querySelector<HTMLElement>('[aria-current]');
    box.scrollTop = row
      ? row.offsetTop - box.clientHeight / 2
      : race.step === 0
        ? 0
        : box.scrollHeight;
  });

  function move(event: MouseEvent, turn: number, by: 1 | -1): void {
    // The button may go with its switch.
    if (event.detail === 0) box.focus();
    race.moveSwitch(turn, by);
  }
</script>

<Pane title="Who goes when">
  <div class="rows">
    <!-- It can scroll, so the keyboard has to reach it. -->
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <div
      bind:this={box}
      class="lanes"
      role="group"
      aria-label="Lanes"
      tabindex="0"
      style:--lanes={lanes.length}
    >
      {#each lanes as lane, index (lane)}
        <h3 style:grid-column={index + 1}>{noun} {noun === 'Chain' ? index + 1 : lane + 1}</h3>
      {/each}
      {#each shown as frame, index (first + index)}
        {@const step = first + index}
        {@const next = shown[index + 1]}
        {@const { name, result, line, look } = describeStep(run, step)}
        {@const place = frame.stack.find(
          (one) => one.line !== undefined && !one.file?.includes('node_modules'),
        )}
        <button
          class="call {look}"
          class:failed={frame.failed}
          class:future={step > race.step}
          aria-current={step === race.step ? 'step' : undefined}
          data-lane={isCall(frame) ? lanes.indexOf(frame.lane) + 1 : undefined}
          style:grid-column={isCall(frame) ? lanes.indexOf(frame.lane) + 1 : '1 / -1'}
          style:grid-row={2 * index + 2}
          title={line}
          onclick={() => race.goTo(step)}
        >
          <b>{name}</b>
          <span class="result">{result}</span>
          {#if place}<span class="muted">line {place.line}</span>{/if}
        </button>
        {#if mayMove && next && next.lane !== frame.lane}
          <div class="switch" style:grid-row={2 * index + 3}>
            <span class="muted">switch</span>
            {#each [['Earlier', ArrowUp, -1], ['Later', ArrowDown, 1]] as const as [word, Icon, by] (word)}
              {@const label = `${word}: the switch after step ${step}`}
              <button
                class="button quiet icon"
                aria-label={label}
                title={label}
                onclick={(event) => move(event, frame.turn, by)}
              >
                <Icon />
              </button>
            {/each}
          </div>
        {/if}
      {/each}
    </div>
    {#if run.recording.output.length > 0}<OutputSoFar
        recording={run.recording}
        step={race.step}
      />{/if}
  </div>
</Pane>

<style>
  .rows {
    display: grid;
    flex: 1 1 0;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    grid-auto-rows: 4rem;
    min-height: 0;
  }

  .lanes {
    position: relative;
    display: grid;
    grid-template-columns: repeat(var(--lanes), minmax(9.5rem, 1fr));
    align-content: start;
    padding: 0 var(--space-2) var(--space-2);
    overflow: auto;
    font-size: var(--size-xs);
    outline-offset: -2px;
  }

  h3 {
    position: sticky;
    top: 0;
    z-index: 1;
    grid-row: 1;
    padding: var(--space-1) var(--space-2);
    border-bottom: 1px solid var(--border);
    background: var(--surface);
    font-size: inherit;
    font-weight: 600;
  }

  .call {
    display: flex;
    gap: var(--space-2);
    align-items: center;
    min-height: 1.5rem;
    padding: 0 var(--space-2);
    border: 0;
    border-left: 2px solid var(--border-strong);
    background: none;
    color: inherit;
    font: inherit;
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

  .result {
    flex: 1;
    overflow: hidden;
    text-align: left;
    text-overflow: ellipsis;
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
    --control-height: 1.5rem;
    display: flex;
    grid-column: 1 / -1;
    gap: var(--space-1);
    align-items: center;

    &::before,
    &::after {
      flex: 1;
      border-top: 1px dashed var(--border-strong);
      content: '';
    }
  }
</style>
