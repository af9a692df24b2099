<script lang="ts">
  import type { Problem } from '../../../../sandbox/index.ts';
  import { languageNamed, snippetFileOf } from '../../../../languages/catalogue.ts';
  import Pane from '../../../shared/components/Pane.svelte';
  import LanguageBar from '../../../shared/languages/LanguageBar.svelte';
  import LanguagePicker from '../../../shared/languages/LanguagePicker.svelte';
  import type { Race } from '../race.svelte.ts';
  import { problemOfFinding } from '../search/outcomes.ts';
  import type { OwnReader } from '../setup/state.ts';
  import Note from '../stepper/Note.svelte';

  const { race, embedded }: { race: Race; embedded: boolean } = $props();
  const reader = $derived(race.subject.reader as Extract<OwnReader, { kind: 'code' }>);
  const { lang } = $derived(reader);
  const snippetFile = $derived(snippetFileOf(lang));
  const currentLine = $derived(
    race.run?.recording.frames[race.step].stack.find(({ file }) => file === snippetFile)?.line,
  );
  const findings = $derived(
    race.exploration.findings.flatMap((finding) => problemOfFinding(finding, lang) ?? []),
  );
  let problems = $state.raw<(Problem | undefined)[]>([]);
  // The other readers have no editor, and their pages should not carry one.
  const editing = import('../../../shared/editor/CodeEditor.svelte');

  async function findProblems({ run, error }: Partial<Race['runner']>): Promise<typeof problems> {
    if (!lang)
      return error ? [(await import('../../../shared/editor/run-error.ts')).problemOf(error)] : [];
    const printed = run?.recording.ending.exitCode === 0 ? [] : (run?.recording.output ?? []);
    const stderr =
      error?.message ?? printed.map(({ isError, text }) => (isError ? text : '')).join('');
    return (await import('../../../../sandbox/host/kits.ts')).problemsIn(lang, stderr);
  }

  $effect(() => {
    let isCurrent = true;
    findProblems(race.isChecking ? { error: race.exploration.error } : race.runner).then(
      (found) => isCurrent && (problems = found.filter((problem) => !problem?.file)),
      // The story says what went wrong, with or without a mark.
      () => undefined,
    );
    return () => (isCurrent = false);
  });
</script>

<Pane title="Your code">
  {#snippet aside()}
    {#if embedded}
      <span>{languageNamed(lang)?.title ?? 'Node or TypeScript'}</span>
    {:else}
      <LanguagePicker {lang} onpick={(picked) => race.useLanguage(picked)} />
    {/if}
  {/snippet}
  <LanguageBar {lang} />
  {#await editing then { default: CodeEditor }}
    {#key lang}
      <CodeEditor
        label="Your code"
        lazy={embedded}
        path="/{snippetFile}"
        {currentLine}
        problems={[...problems, ...findings]}
        bind:this={race.editor}
        bind:value={() => reader.code, (code) => race.edit(code)}
      />
    {/key}
  {:catch}
    <Note role="alert">The editor could not be loaded. Reload to try again.</Note>
  {/await}
</Pane>
