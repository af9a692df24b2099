<script lang="ts">
  import ScanSearch from '@lucide/svelte/icons/scan-search';
  import { onMount, tick, untrack } from 'svelte';
  import { errorMessage } from '../../shared/components/error-message.ts';
  import { snippetFileOf } from '../../../languages/catalogue.ts';
  import ExamplePicker from '../../shared/components/ExamplePicker.svelte';
  import type { Example } from '../../shared/components/examples.ts';
  import { notices } from '../../shared/components/notices.svelte.ts';
  import RunControls from '../../shared/components/RunControls.svelte';
  import SplitPane from '../../shared/components/SplitPane.svelte';
  import Toolbar from '../../shared/components/Toolbar.svelte';
  import CodeEditor from '../../shared/editor/CodeEditor.svelte';
  import type { Problem } from '../../shared/editor/selection.ts';
  import type { LabProps } from '../../shared/lab/lab.ts';
  import LanguageBar from '../../shared/languages/LanguageBar.svelte';
  import LanguagePicker from '../../shared/languages/LanguagePicker.svelte';
  import type { FileTabs, PlayFiles } from './files/index.ts';
  import type { OutputComponent, OutputHandle } from './output/output.ts';
  import RunStatus from '../../shared/components/RunStatus.svelte';
  import { problemsOf, SnippetRunner } from './snippet-runner.svelte.ts';
  import { playState, type PlayState } from './state.ts';

  const { initial, embedded, onchange, open, actions }: LabProps<PlayState> = $props();
  const runner = new SnippetRunner();
  let code = $state(untrack(() => initial.code));
  const { lang } = untrack(() => initial);
  let files = $state.raw<PlayFiles>();
  let Tabs = $state.raw<typeof FileTabs>();
  let tabs = $state<FileTabs>();
  let examples = $state.raw<Example[]>([]);
  let editor: CodeEditor;
  let Output = $state.raw<OutputComponent>();
  let output = $state<OutputHandle>();
  let loadFailure = $state<string>();
  const filesState = $derived(files?.state ?? initial);
  const { failures } = $derived(runner);
  const problem = $derived(
    failures.find((failure) => failure.problem.file !== undefined || failure.code === code)
      ?.problem,
  );

  $effect(() => onchange({ ...playState({ code, lang }, filesState), front: filesState.front }));

  /** The file system and the string core come with this. */
  async function loadFiles(): Promise<void> {
    const module = await import('./files/index.ts');
    files ??= new module.PlayFiles(initial);
    Tabs = module.FileTabs;
  }

  async function loadOutput(): Promise<void> {
    try {
      const loading = embedded
        ? import('./output/EmbedOutput.svelte')
        : import('./output/Workbench.svelte');
      Output = (await Promise.all([loading, loadFiles()]))[0].default;
      loadFailure = undefined;
      await tick();
    } catch (error) {
      loadFailure = errorMessage(error);
      runner.stop();
    }
  }

  function run(): void {
    runner.run({ code, lang }, async (perform) => {
      if (!output) await loadOutput();
      if (await files?.saveAll()) await output?.stage(perform);
    });
  }

  function stop(): void {
    runner.stop();
    output?.interrupt?.();
  }

  async function findRaces(): Promise<void> {
    try {
      const raceLab = await import('../../shared/links/find-races.ts');
      await loadFiles();
      if (await files!.saveAll())
        await raceLab.findRaces({ code, lang }, files!.workspace.fs.save());
    } catch (error) {
      notices.fail('The race lab was not opened.', error);
    }
  }

  /** The visitor's own text stays, since they may have pasted it first. An example gives way. */
  async function pickLanguage(picked: string | undefined): Promise<void> {
    const { examplesFor } = await import('./examples.ts');
    const isOwn = code.trim() !== '' && !examplesFor(lang).some((example) => example.code === code);
    open(playState({ code: isOwn ? code : examplesFor(picked)[0].code, lang: picked }, filesState));
  }

  async function reveal(at: Problem): Promise<void> {
    if (at.file !== undefined) return tabs?.reveal(at);
    if (files) files.selected = undefined;
    await tick();
    editor.reveal(at);
  }

  onMount(() => {
    // If this fails, a run tries again, and is the one to report it.
    if (initial.files || initial.tabs) loadFiles().catch(() => undefined);
    if (!embedded) {
      runner.warmUp();
      void loadOutput();
      void import('./examples.ts').then((module) => (examples = module.examplesFor(lang)));
    }
    return () => {
      runner.dispose();
      files?.workspace.dispose();
    };
  });
</script>

{#snippet status()}
  <RunStatus status={runner.status} {problem} onreveal={reveal} />
{/snippet}

<Toolbar end={actions}>
  <RunControls
    running={runner.isBusy || !!output?.runsProgram?.()}
    onrun={run}
    onstop={stop}
    onintent={() => runner.warmUp()}
  />
  {#if !embedded}
    <button class="button" title="Sweep this snippet in the race lab" onclick={findRaces}>
      <ScanSearch /> Find races
    </button>
    <LanguagePicker {lang} onpick={pickLanguage} />
    <ExamplePicker
      {examples}
      isShown={(example) => example.code === code}
      onpick={(example) => open(playState({ code: example.code, lang }, filesState))}
    />
  {/if}
</Toolbar>

<SplitPane label="Editor width" share={44}>
  {#snippet first()}
    {#if Tabs && files}
      <Tabs bind:this={tabs} {files} {failures} lazy={embedded} />
    {/if}
    <div class="fill" hidden={files?.selected !== undefined}>
      <LanguageBar {lang} />
      <CodeEditor
        bind:this={editor}
        bind:value={code}
        label="Snippet"
        lazy={embedded}
        sources={files?.sources}
        path="/{snippetFileOf(lang)}"
        problems={problemsOf(failures, undefined, code)}
      />
    </div>
  {/snippet}
  {#snippet second()}
    {#if Output && files}
      <Output
        bind:this={output}
        {files}
        bind:shown={runner.shown}
        {status}
        snippet={{ code, lang }}
        onreset={() => open(playState({ code, lang }, {}))}
      />
    {:else if loadFailure}
      <p class="pane-body invalid" role="alert">The terminal could not be loaded: {loadFailure}</p>
    {/if}
  {/snippet}
</SplitPane>
