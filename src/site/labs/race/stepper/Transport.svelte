<script lang="ts">
  import ChevronFirst from '@lucide/svelte/icons/chevron-first';
  import ChevronLast from '@lucide/svelte/icons/chevron-last';
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import { formatCount } from '../../../shared/components/counts.ts';
  import IconButton from '../../../shared/components/IconButton.svelte';
  import type { Race } from '../race.svelte.ts';
  import type { Run } from '../runs.ts';
  import { describeStep } from './step-words.ts';

  const { race, run }: { race: Race; run: Run } = $props();
  const slowestStep = 700;
  const fastestStep = 40;
  const wholePlay = 20_000;
  /** Playing stops by itself when the run is replaced. */
  let played = $state.raw<Run>();
  const isPlaying = $derived(played === run);

  $effect(() => {
    if (!isPlaying) return;
    const pace = Math.max(fastestStep, Math.min(slowestStep, wholePlay / race.lastStep));
    const timer = setInterval(() => {
      race.goTo(race.step + 1);
      if (race.step === race.lastStep) played = undefined;
    }, pace);
    return () => clearInterval(timer);
  });

  function toggle(): void {
    if (!isPlaying && race.step === race.lastStep) race.goTo(0);
    played = isPlaying ? undefined : run;
  }

  function goTo(step: number): void {
    played = undefined;
    race.goTo(step);
  }

  /** The arrows also work while no control has the focus, as on arrival. */
  function stepByKey(event: KeyboardEvent): void {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const isFree = (event.target as Element).matches('body, main, .transport *');
    if (by && isFree && !event.altKey && !event.metaKey) goTo(race.step + by);
  }
</script>

<svelte:window onkeydown={stepByKey} />

<div class="transport">
  <IconButton icon={ChevronFirst} label="First step" onclick={() => goTo(0)} />
  <IconButton icon={ChevronLeft} label="Previous step" onclick={() => goTo(race.step - 1)} />
  <IconButton
    icon={isPlaying ? Pause : Play}
    label={isPlaying ? 'Pause' : 'Play'}
    onclick={toggle}
  />
  <IconButton icon={ChevronRight} label="Next step" onclick={() => goTo(race.step + 1)} />
  <IconButton icon={ChevronLast} label="Last step" onclick={() => goTo(race.lastStep)} />
</div>
<input
  type="range"
  aria-label="Step"
  aria-valuetext="{race.step}: {describeStep(run, race.step).line}"
  max={race.lastStep}
  value={race.step}
  oninput={(event) => goTo(event.currentTarget.valueAsNumber)}
/>
<code class="small muted" data-testid="step" style:--digits={formatCount(race.lastStep).length}>
  {formatCount(race.step)} / {formatCount(race.lastStep)}
</code>

<style>
  .transport {
    --text-muted: var(--text);
    display: flex;
  }

  input {
    flex: 1 1 6rem;
    min-width: 0;
    max-width: 24rem;
  }

  code {
    min-width: calc((2 * var(--digits) + 3) * 1ch);
    text-align: right;
  }
</style>
