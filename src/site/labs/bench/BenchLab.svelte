<script lang="ts">
  import ChartLine from '@lucide/svelte/icons/chart-line';
  import { onMount, tick, untrack } from 'svelte';
  import type { Warning } from '../../../bench/index.ts';
  import { loadBoxCompiler, type Boxes } from '../../../sandbox/index.ts';
  import ExamplePicker from '../../shared/components/ExamplePicker.svelte';
  import RunControls from '../../shared/components/RunControls.svelte';
  import RunStatus from '../../shared/components/RunStatus.svelte';
  import SplitPane from '../../shared/components/SplitPane.svelte';
  import Toolbar from '../../shared/components/Toolbar.svelte';
  import CodeEditor from '../../shared/editor/CodeEditor.svelte';
  import type { LabProps } from '../../shared/lab/lab.ts';
  import { isSameState } from '../../shared/lab/same-state.ts';
  import { BenchRunner } from './runs/bench-runner.svelte.ts';
  import { RunHistory } from './runs/history.svelte.ts';
  import { leftOutSizes, stateOf, wasCutShort, type Run } from './runs/run.ts';
  import { isBoxes, textOf, type BenchProblem, type BenchState } from './state.ts';
  import BoxesEditor from './views/BoxesEditor.svelte';
  import Output from './views/Output.svelte';
  import Results from './views/Results.svelte';

  const { initial, embedded, onchange, open, actions }: LabProps<BenchState> = $props();
  const runner = new BenchRunner();
  const history = untrack(() => (embedded ? undefined : new RunHistory()));
  let edited = $state(untrack(() => structuredClone(initial)));
  const current = $derived($state.snapshot(edited));
  let examples = $state.raw<{ title: string; state: BenchState }[]>([]);
  let shown = $state.raw<Run>();
  let editor = $state<CodeEditor | BoxesEditor>();
  let results = $state<Results>();
  const problem = $derived(
    isSameState(runner.failure?.state, current) ? runner.failure?.problem : undefined,
  );
  const onreveal = (at: BenchProblem): void => editor?.reveal(at);

  const hasVerdict = $derived(!!shown && isSameState(stateOf(shown), current));
  /** The boxes with `n` in the place of an obvious size. */
  let otherSizes = $state.raw<Pick<Boxes, 'setup' | 'sizes'>>();
  // Looking for one takes a parser, which an embed fetches only to run.
  const unsized = $derived.by(() => {
    if (!isBoxes(current) || (embedded && !shown)) return '';
    return !current.sizes?.trim() || (shown && hasVerdict && leftOutSizes(shown))
      ? current.setup
      : '';
  });
  const TYPING_PAUSE_MS = 300;

  $effect(() => onchange(current));

  $effect(() => {
    otherSizes = undefined;
    const setup = unsized;
    if (!/\d/.test(setup)) return;
    const timer = setTimeout(async () => {
      // Code that is half typed has no size, and Run reports what is wrong with it.
      const found = await loadBoxCompiler()
        .then(({ withOtherSizes }) => withOtherSizes(setup))
        .catch(() => undefined);
      if (setup === unsized) otherSizes = found;
    }, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  });

  function trySizes(): void {
    Object.assign(edited, otherSizes);
    void measure();
  }

  async function measure(allow?: Warning['code'][]): Promise<Run | undefined> {
    shown = undefined;
    const run = await runner.run(current, allow);
    if (!embedded && !runner.isBusy) void tick().then(() => results?.reveal());
    if (!run?.measurements.length) return run;
    shown = run;
    // Not awaited: meanwhile the visitor could open other work, which `convert` would replace.
    if (!wasCutShort(run)) void history?.add(run);
    return run;
  }

  /** Among boxes, a change to the set-up's values is allowed by running the set-up once. */
  function overrule(code: Warning['code']): void {
    const others = shown?.overruled ?? [];
    if (code !== 'changed-input' || !isBoxes(edited) || shown?.refreshedAs === undefined) {
      return void measure([...others, code]);
    }
    edited.setupRuns = 'once';
    void measure(others);
  }

  /** Only a run tells whether the code needs `setupEach`. */
  async function convert(): Promise<void> {
    const isOfTheseBoxes = (run: Run): boolean => isSameState(stateOf(run), current);
    const run = shown && isOfTheseBoxes(shown) && !wasCutShort(shown) ? shown : await measure();
    if (run && isOfTheseBoxes(run)) open({ code: run.code });
  }

  onMount(() => {
    if (history) {
      runner.warmUp();
      void history.load();
      void import('./examples.ts').then((module) => (examples = module.examples));
    }
    return () => runner.dispose();
  });
</script>

{#snippet offer()}
  {#if otherSizes}
    <button class="button" title="Runs with n = {otherSizes.sizes}" onclick={trySizes}>
      <ChartLine /> Try other sizes
    </button>
  {/if}
{/snippet}

<Toolbar end={actions}>
  <RunControls
    running={runner.isBusy}
    onrun={measure}
    onstop={() => runner.stop()}
    onintent={() => runner.warmUp()}
  />
  {#if !embedded}
    <ExamplePicker
      {examples}
      isShown={({ state }) => textOf(state) === textOf(current)}
      onpick={({ state }) => open(state)}
    />
  {/if}
  <RunStatus status={runner.status} problem={isBoxes(current) ? undefined : problem} {onreveal} />
</Toolbar>

<SplitPane label="Editor width" share={46}>
  {#snippet first()}
    {#if isBoxes(edited)}
      <BoxesEditor
        bind:this={editor}
        bind:boxes={edited}
        lazy={embedded}
        {problem}
        offer={hasVerdict ? undefined : offer}
        onconvert={embedded ? undefined : convert}
      />
    {:else}
      <CodeEditor
        bind:this={editor}
        bind:value={edited.code}
        label="Benchmark"
        lazy={embedded}
        problems={[problem]}
      />
    {/if}
    {#key runner.passCount}
      {#if runner.output}<Output text={runner.output} />{/if}
    {/key}
  {/snippet}
  {#snippet second()}
    {#if !embedded || runner.status !== 'idle'}
      <Results
        bind:this={results}
        {runner}
        bind:run={shown}
        {history}
        {current}
        {offer}
        {onreveal}
        onoverrule={overrule}
        onopen={open}
      />
    {/if}
  {/snippet}
</SplitPane>
