<script lang="ts">
  import { onMount, tick, untrack } from 'svelte';
  import ExamplePicker from '../../shared/components/ExamplePicker.svelte';
  import type { Example } from '../../shared/components/examples.ts';
  import RunControls from '../../shared/components/RunControls.svelte';
  import SplitPane from '../../shared/components/SplitPane.svelte';
  import Toolbar from '../../shared/components/Toolbar.svelte';
  import CodeEditor from '../../shared/editor/CodeEditor.svelte';
  import type { Problem } from '../../shared/editor/selection.ts';
  import type { LabProps } from '../../shared/lab/lab.ts';
  import type { SnippetState } from '../../shared/lab/snippet-lab.ts';
  import RunStatus from '../../shared/components/RunStatus.svelte';
  import { BenchRunner } from './runs/bench-runner.svelte.ts';
  import { RunHistory } from './runs/history.svelte.ts';
  import { wasCutShort, type Run } from './runs/run.ts';
  import Output from './views/Output.svelte';
  import Results from './views/Results.svelte';

  const { initial, embedded, onchange, open, actions }: LabProps<SnippetState> = $props();
  const runner = new BenchRunner();
  const history = untrack(() => (embedded ? undefined : new RunHistory()));
  let code = $state(untrack(() => initial.code));
  let examples = $state.raw<Example[]>([]);
  let shown = $state.raw<Run>();
  let editor: CodeEditor;
  let results = $state<Results>();
  const problem = $derived(runner.failure?.code === code ? runner.failure.problem : undefined);
  const onreveal = (at: Problem): void => editor.reveal(at);

  $effect(() => onchange({ code }));

  async function measure(): Promise<void> {
    shown = undefined;
    const run = await runner.run(code);
    if (!run) return;
    if (!embedded) void tick().then(() => results?.reveal());
    if (run.measurements.length === 0) return;
    shown = run;
    if (!wasCutShort(run)) await history?.add(run);
  }

  onMount(() => {
    if (history) {
      runner.sandbox.warmUp();
      void history.load();
      void import('./examples.ts').then((module) => (examples = module.examples));
    }
    return () => runner.sandbox.dispose();
  });
</script>

<Toolbar end={actions}>
  <RunControls
    running={runner.status === 'running'}
    onrun={measure}
    onstop={() => runner.sandbox.stop()}
    onintent={() => runner.sandbox.warmUp()}
  />
  {#if !embedded}
    <ExamplePicker {examples} {code} onpick={(example) => open({ code: example.code })} />
  {/if}
  <RunStatus status={runner.status} {problem} {onreveal} />
</Toolbar>

<SplitPane label="Editor width" share={46}>
  {#snippet first()}
    <CodeEditor bind:this={editor} bind:value={code} label="Benchmark" lazy={embedded} {problem} />
    {#key runner.runCount}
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
        {code}
        {onreveal}
        onopen={(code) => open({ code })}
      />
    {/if}
  {/snippet}
</SplitPane>
