<script lang="ts">
  import Pane from '../../../shared/components/Pane.svelte';
  import type { Race } from '../race.svelte.ts';
  import type { OwnReader } from '../setup/state.ts';
  import Note from '../stepper/Note.svelte';

  const { race, embedded }: { race: Race; embedded: boolean } = $props();
  const reader = $derived(race.subject.reader as Extract<OwnReader, { kind: 'code' }>);
  const currentLine = $derived(
    race.run?.recording.frames[race.step].stack.find(({ file }) => file === 'snippet.ts')?.line,
  );
  // The other readers have no editor, and their pages should not carry one.
  const editing = Promise.all([
    import('../../../shared/editor/CodeEditor.svelte'),
    import('../../../shared/editor/run-error.ts'),
  ]);
</script>

<Pane title="Your code">
  {#snippet aside()}<span>Node or TypeScript</span>{/snippet}
  {#await editing then [{ default: CodeEditor }, { problemOf }]}
    <CodeEditor
      label="Your code"
      lazy={embedded}
      {currentLine}
      problem={race.runner.error && problemOf(race.runner.error)}
      bind:value={() => reader.code, (code) => race.change({ reader: { ...reader, code } })}
    />
  {:catch}
    <Note role="alert">The editor could not be loaded. Reload to try again.</Note>
  {/await}
</Pane>
