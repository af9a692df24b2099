<script lang="ts">
  import { onMount, tick, untrack } from 'svelte';
  import { errorMessage } from '../../shared/components/error-message.ts';
  import ExamplePicker from '../../shared/components/ExamplePicker.svelte';
  import type { Example } from '../../shared/components/examples.ts';
  import RunControls from '../../shared/components/RunControls.svelte';
  import SplitPane from '../../shared/components/SplitPane.svelte';
  import Toolbar from '../../shared/components/Toolbar.svelte';
  import CodeEditor from '../../shared/editor/CodeEditor.svelte';
  import type { LabProps } from '../../shared/lab/lab.ts';
  import type { OutputComponent, OutputHandle } from './output/output.ts';
  import RunStatus from '../../shared/components/RunStatus.svelte';
  import { SnippetRunner } from './snippet-runner.svelte.ts';
  import { playState, type PlayState } from './state.ts';

  const { initial, embedded, onchange, open, actions }: LabProps<PlayState> = $props();
  const runner = new SnippetRunner();
  let code = $state(untrack(() => initial.code));
  let files = $state.raw(untrack(() => initial.files));
  let examples = $state.raw<Example[]>([]);
  let editor: CodeEditor;
  let Output = $state.raw<OutputComponent>();
  let output = $state<OutputHandle>();
  let loadFailure = $state<string>();
  const problem = $derived(runner.failure?.code === code ? runner.failure.problem : undefined);

  $effect(() => onchange(playState(code, files)));

  /** The terminal, the file system and the string core all come with this. */
  async function loadOutput(): Promise<void> {
    try {
      const loading = embedded
        ? import('./output/EmbedOutput.svelte')
        : import('./output/Workbench.svelte');
      Output = (await loading).default;
      loadFailure = undefined;
      await tick();
    } catch (error) {
      loadFailure = errorMessage(error);
      runner.stop();
    }
  }

  function run(): void {
    void runner.run(code, async (perform) => {
      if (!output) await loadOutput();
      await output?.stage(perform);
    });
  }

  function stop(): void {
    runner.stop();
    output?.interrupt?.();
  }

  onMount(() => {
    if (!embedded) {
      runner.sandbox.warmUp();
      void loadOutput();
      void import('./examples.ts').then((module) => (examples = module.examples));
    }
    return () => runner.sandbox.dispose();
  });
</script>

{#snippet status()}
  <RunStatus status={runner.status} {problem} onreveal={(at) => editor.reveal(at)} />
{/snippet}

<Toolbar end={actions}>
  <RunControls
    running={runner.status === 'running' || !!output?.runsProgram?.()}
    onrun={run}
    onstop={stop}
    onintent={() => runner.sandbox.warmUp()}
  />
  {#if !embedded}
    <ExamplePicker {examples} {code} onpick={(example) => open(playState(example.code, files))} />
  {/if}
</Toolbar>

<SplitPane label="Editor width" share={44}>
  {#snippet first()}
    <CodeEditor bind:this={editor} bind:value={code} label="Snippet" lazy={embedded} {problem} />
  {/snippet}
  {#snippet second()}
    {#if Output}
      <Output
        bind:this={output}
        bind:files
        bind:shown={runner.shown}
        {status}
        onreset={() => open({ code })}
      />
    {:else if loadFailure}
      <p class="callout danger" role="alert">The terminal could not be loaded: {loadFailure}</p>
    {/if}
  {/snippet}
</SplitPane>

<style>
  .callout {
    margin: var(--space-3);
  }
</style>
