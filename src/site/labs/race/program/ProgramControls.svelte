<script lang="ts">
  import RunControls from '../../../shared/components/RunControls.svelte';
  import type { Race } from '../race.svelte.ts';
  import type { OwnReader } from '../setup/state.ts';
  import InputDialog from './InputDialog.svelte';

  interface Props {
    race: Race;
    program: OwnReader;
  }

  const { race, program }: Props = $props();
  let args = $derived(program.args);
  let editsInput = $state(false);

  function keepArguments(): void {
    if (args !== program.args) race.change({ reader: { ...program, args } });
  }

  function run(): void {
    keepArguments();
    if (race.isChecking) race.findRaces();
    else race.runProgram();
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
    onkeydown={(event) => event.key === 'Enter' && run()}
  />
</label>
<button class="button" aria-haspopup="dialog" onclick={() => (editsInput = true)}>
  Env and stdin{program.env || program.stdin ? ' (set)' : ''}
</button>
{#if editsInput}
  <InputDialog
    {program}
    onapply={(input) => race.change({ reader: { ...program, ...input } })}
    onclose={() => (editsInput = false)}
  />
{/if}
{#if !race.isChecking}<RunControls
    running={race.runner.isRunning || race.isComparing}
    onrun={run}
    onstop={() => race.stopProgram()}
    onintent={() => race.runner.sandbox.warmUp()}
  />{/if}

<style>
  label {
    flex: 1 1 14rem;
    max-width: 20rem;
  }

  input {
    flex: 1;
    width: 0;
    font-family: var(--font-code);
  }
</style>
