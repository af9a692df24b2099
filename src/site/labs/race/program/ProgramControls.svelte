<script lang="ts">
  import RunControls from '../../../shared/components/RunControls.svelte';
  import type { Race } from '../race.svelte.ts';
  import { variablesOf } from '../runs.ts';
  import FormDialog from '../setup/FormDialog.svelte';
  import type { OwnReader } from '../setup/state.ts';

  const { race }: { race: Race } = $props();
  const reader = $derived(race.reader as OwnReader);
  let args = $derived(reader.args);
  let input = $state<{ env: string; stdin: string }>();

  function keepArguments(): void {
    if (args !== reader.args) race.change({ reader: { ...reader, args } });
  }

  function keepInput(): void {
    variablesOf(input!.env);
    race.change({ reader: { ...reader, ...input } });
  }

  function start(): void {
    keepArguments();
    race.start();
  }
</script>

<label class="labelled">
  <span>Arguments</span>
  <input
    class="field"
    spellcheck="false"
    autocapitalize="off"
    bind:value={args}
    onchange={keepArguments}
    onkeydown={(event) => event.key === 'Enter' && start()}
  />
</label>
<button
  class="button"
  aria-haspopup="dialog"
  onclick={() => (input = { env: reader.env ?? '', stdin: reader.stdin ?? '' })}
>
  Env and stdin{reader.env || reader.stdin ? ' (set)' : ''}
</button>
<!-- Check your code has Find races for a button, and keeps only the shortcut. -->
<div class="run beside" hidden={race.isChecking}>
  <RunControls
    running={race.isBusy}
    onrun={start}
    onstop={() => race.stop()}
    onintent={() => race.runner.warmUp()}
  />
</div>

{#if input}
  <FormDialog title="Environment and input" onapply={keepInput} onclose={() => (input = undefined)}>
    <label class="stack tight">
      Environment variables, one NAME=value to a line
      <textarea class="field" rows="4" spellcheck="false" bind:value={input.env}></textarea>
    </label>
    <label class="stack tight">
      Standard input
      <textarea class="field" rows="6" spellcheck="false" bind:value={input.stdin}></textarea>
    </label>
  </FormDialog>
{/if}

<style>
  .labelled {
    flex: 1 1 14rem;
    max-width: 20rem;
  }

  input {
    flex: 1;
    width: 0;
    font-family: var(--font-code);
  }

  .run > :global(.button) {
    flex: 1;

    &:disabled {
      display: none;
    }
  }
</style>
