<script lang="ts">
  import type { Problem } from '../../../../sandbox/index.ts';
  import { languageNamed, snippetFileOf } from '../../../../languages/catalogue.ts';
  import Pane from '../../../shared/components/Pane.svelte';
  import LanguageBar from '../../../shared/languages/LanguageBar.svelte';
  import LanguagePicker from '../../../shared/languages/LanguagePicker.svelte';
  import type { Race } from '../race.svelte.ts';
  import { problemOfFinding } from '../search/outcomes.ts';
  import type { OwnReader } from '../setup/state.ts';

  const { race }: { race: Race } = $props();
  const reader = $derived(race.reader as Extract<OwnReader, { kind: 'code' }>);
  const { lang } = $derived(reader);
  const snippetFile = $derived(snippetFileOf(lang));
  const currentLine = $derived(
    race.run?.steps[race.step].stack.find(({ file }) => file === snippetFile)?.line,
  );
  const findings = $derived(
    race.exploration.findings.flatMap((finding) => problemOfFinding(finding, reader) ?? []),
  );
  let problems = $state.raw<(Problem | undefined)[]>([]);
  // The other programs have no editor, and their pages should not carry one.
  const editing = import('../../../shared/editor/CodeEditor.svelte');

  async function findProblems(): Promise<typeof problems> {
    const { run } = race;
    const { error } = race.isChecking ? race.exploration : race.runner;
    if (!lang)
      return error ? [(await import('../../../shared/editor/run-error.ts')).problemOf(error)] : [];
    const printed = run?.ending.exitCode === 0 ? [] : (run?.output ?? []);
    const stderr =
      error?.message ?? printed.map(({ isError, text }) => (isError ? text : '')).join('');
    return (await import('../../../../sandbox/host/kits.ts')).problemsIn(lang, stderr);
  }

  $effect(() => {
    let isCurrent = true;
    findProblems().then(
      (found) => isCurrent && (problems = found.filter((problem) => !problem?.file)),
      // The story says what went wrong, with or without a mark.
      () => undefined,
    );
    return () => (isCurrent = false);
  });
</script>

<Pane title="Your code">
  {#snippet aside()}
    {#if race.embedded}
      <span>{languageNamed(lang)?.title ?? 'Node or TypeScript'}</span>
    {:else}
      <div class="dense"><LanguagePicker {lang} onpick={(to) => race.useLanguage(to)} /></div>
    {/if}
  {/snippet}
  <LanguageBar {lang} />
  {#await editing then { default: CodeEditor }}
    {#key lang}
      <CodeEditor
        label="Your code"
        lazy={race.embedded}
        path="/{snippetFile}"
        {currentLine}
        problems={[...problems, ...findings]}
        bind:this={race.editor}
        bind:value={() => reader.code, (code) => race.edit(code)}
      />
    {/key}
  {:catch}
    <p class="vacant" role="alert">The editor could not be loaded. Reload to try again.</p>
  {/await}
</Pane>
