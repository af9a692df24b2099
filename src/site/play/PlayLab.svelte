<script lang="ts">
  import { onMount, tick, untrack } from 'svelte';
  import ExamplePicker from '../components/ExamplePicker.svelte';
  import type { Example } from '../components/examples.ts';
  import Pane from '../components/Pane.svelte';
  import RunControls from '../components/RunControls.svelte';
  import SplitPane from '../components/SplitPane.svelte';
  import Toolbar from '../components/Toolbar.svelte';
  import CodeEditor from '../editor/CodeEditor.svelte';
  import type { LabProps } from '../lab/lab.ts';
  import Terminal from '../terminal/Terminal.svelte';
  import RunStatus from './RunStatus.svelte';
  import { SnippetRunner } from './snippet-runner.svelte.ts';
  import type { PlayState } from './state.ts';

  const { initial, embedded, onchange, open, actions }: LabProps<PlayState> = $props();
  const runner = new SnippetRunner();
  let code = $state(untrack(() => initial.code));
  let examples = $state.raw<Example[]>([]);
  let editor: CodeEditor;
  let terminal = $state<Terminal>();
  let showsOutput = $state(untrack(() => !embedded));
  const problem = $derived(runner.failure?.code === code ? runner.failure.problem : undefined);

  $effect(() => onchange({ code }));

  async function run(): Promise<void> {
    showsOutput = true;
    await tick();
    if (terminal) await runner.run(code, terminal);
  }

  onMount(() => {
    if (!embedded) {
      runner.sandbox.warmUp();
      void import('./examples.ts').then((module) => (examples = module.examples));
    }
    return () => runner.sandbox.dispose();
  });
</script>

<Toolbar end={actions}>
  <RunControls
    running={runner.status === 'running'}
    onrun={run}
    onstop={() => runner.sandbox.stop()}
    onintent={() => runner.sandbox.warmUp()}
  />
  {#if !embedded}
    <ExamplePicker {examples} {code} onpick={(example) => open({ code: example.code })} />
  {/if}
</Toolbar>

<SplitPane label="Editor width">
  {#snippet first()}
    <CodeEditor bind:this={editor} bind:value={code} label="Snippet" lazy={embedded} {problem} />
  {/snippet}
  {#snippet second()}
    {#if showsOutput}
      <Pane title="Output">
        {#snippet aside()}
          <RunStatus status={runner.status} {problem} onreveal={(at) => editor.reveal(at)} />
        {/snippet}
        <div class="output" data-testid="output"><Terminal bind:this={terminal} /></div>
      </Pane>
    {/if}
  {/snippet}
</SplitPane>

<style>
  .output {
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    min-height: 0;
  }
</style>
