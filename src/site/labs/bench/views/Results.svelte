<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Warning } from '../../../../bench/index.ts';
  import Tabs from '../../../shared/components/Tabs.svelte';
  import { isSameState } from '../../../shared/lab/same-state.ts';
  import { failureNote, howToVary, notesOn } from '../figures/notes.ts';
  import { resultFigures, sampleFigures } from '../figures/of-run.ts';
  import { trendFigure } from '../figures/trend.ts';
  import type { BenchRunner } from '../runs/bench-runner.svelte.ts';
  import type { RunHistory } from '../runs/history.svelte.ts';
  import { casesOf, stateOf, whenRun, type Run } from '../runs/run.ts';
  import { isBoxes, type BenchProblem, type BenchState } from '../state.ts';
  import ExportBar from './ExportBar.svelte';
  import FigureView from './FigureView.svelte';
  import Introduction from './Introduction.svelte';
  import LiveProgress from './LiveProgress.svelte';
  import NoteList from './NoteList.svelte';
  import PinButton from './PinButton.svelte';
  import Prose from './Prose.svelte';
  import SavedRuns from './SavedRuns.svelte';

  interface Props {
    runner: BenchRunner;
    /** The run on show: the latest, or one picked from the history. */
    run: Run | undefined;
    /** Absent in an embed, which stores nothing. */
    history: RunHistory | undefined;
    /** What the editor holds now. */
    current: BenchState;
    /** The button that tries other sizes, if the set-up has an obvious one. */
    offer: Snippet;
    onreveal(problem: BenchProblem): void;
    onoverrule(code: Warning['code']): void;
    onopen(state: BenchState): void;
  }

  let {
    runner,
    run = $bindable(),
    history,
    current,
    offer,
    onreveal,
    onoverrule,
    onopen,
  }: Props = $props();
  let panel = $state<HTMLElement>();
  // Each run turns back to the results.
  let tab: 'results' | 'samples' | 'history' = $derived.by(() => (void runner.runCount, 'results'));
  const tabs = $derived([
    { id: 'results', title: 'Results' } as const,
    { id: 'samples', title: 'Samples' } as const,
    ...(history ? [{ id: 'history', title: 'History', count: history.runs.length } as const] : []),
  ]);
  const saved = $derived(history?.runs.find(({ id }) => id === run?.id));
  const baseline = $derived(run && history?.baselineFor(run));
  const figures = $derived.by(() => {
    if (tab !== 'history')
      return !run ? [] : tab === 'results' ? resultFigures(run, baseline) : sampleFigures(run);
    const runs = history?.runs ?? [];
    return runs.length > 0 ? [trendFigure(run ?? runs[0], runs) ?? []].flat() : [];
  });
  const isCurrent = $derived(!!run && isSameState(stateOf(run), current));
  const emptyTitles = { idle: 'Which is faster?', done: 'Nothing was measured' };

  // The Saved dialog or another tab may have added some.
  $effect(() => void (tab === 'history' && history?.load()));

  /** On a phone the results lie below the editor. */
  export function reveal(): void {
    const top = panel?.getBoundingClientRect().top ?? 0;
    if (top > innerHeight / 2) scrollBy({ top: top - innerHeight / 4, behavior: 'instant' });
  }

  function show(picked: Run): void {
    run = picked;
    tab = 'results';
    panel?.parentElement?.focus();
  }
</script>

<Tabs label="Views" {tabs} bind:selected={tab}>
  <div bind:this={panel} class="panel fill">
    <!-- A snippet's errors are in its output. -->
    {#if tab === 'results' && runner.failure && isBoxes(runner.failure.state)}
      <NoteList
        notes={[failureNote(runner.failure, runner.failure.state)]}
        onreveal={isSameState(runner.failure.state, current) ? onreveal : undefined}
      />
    {/if}
    {#if tab === 'history' && history}
      {#each figures as figure, index (index)}<FigureView {figure} />{/each}
      <SavedRuns {history} onshow={show} />
    {:else if runner.isBusy}
      <LiveProgress {runner} />
    {:else if run}
      {@const ran = run}
      {@const notes = notesOn(run, baseline)}
      {@const hint = howToVary(run)}
      <NoteList
        {notes}
        onreveal={isCurrent ? onreveal : undefined}
        onoverrule={isCurrent ? onoverrule : undefined}
      />
      {#each figures as figure, index (index)}
        <FigureView {figure}>
          <div class="next stack muted">
            {#if casesOf(ran).every(({ input, sweep }) => input === 'same' && !sweep) && !notes.some( ({ text }) => text.endsWith(hint) )}
              <p><Prose text={hint} /></p>
            {/if}
            {#if isCurrent}{@render offer()}{/if}
          </div>
        </FigureView>
      {:else}
        {#if tab === 'samples'}<p class="muted">
            Only the timed cases of a suite have samples.
          </p>{/if}
      {/each}
      {#if !isCurrent}
        <p class="beside spread small muted">
          Measured on {whenRun(run)}, with other code than is in the editor.
          <button class="button" onclick={() => onopen(stateOf(ran))}>Open that code</button>
        </p>
      {/if}
    {:else if runner.status === 'idle' || runner.status === 'done'}
      <Introduction title={emptyTitles[runner.status]} hasBoxes={isBoxes(current)} />
    {:else}
      <p class="empty muted">
        The run {runner.status === 'failed' ? 'failed' : 'was stopped'} before anything was measured.
      </p>
    {/if}
  </div>
</Tabs>

{#if run}
  <ExportBar {run} {baseline} charts={() => [...(panel?.querySelectorAll('canvas') ?? [])]}>
    {#if saved && history}<PinButton run={saved} {history} />{/if}
  </ExportBar>
{/if}

<style>
  .panel {
    flex: 1 0 auto;
    gap: var(--space-5);
    padding: clamp(var(--space-3), 2vw, var(--space-5));
  }

  .empty {
    margin: auto;
  }

  .next {
    justify-items: start;
    gap: var(--space-2);
  }
</style>
