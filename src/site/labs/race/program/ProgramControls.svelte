<script lang="ts">
  import RunControls from '../../../shared/components/RunControls.svelte';
  import type { Race } from '../race.svelte.ts';
  import type { Reader } from '../setup/state.ts';

  interface Props {
    race: Race;
    program: Extract<Reader, { kind: 'program' }>;
  }

  const { race, program }: Props = $props();
  let args = $derived(program.args);

  function keepArguments(): void {
    if (args !== program.args) race.change({ reader: { ...program, args } });
  }

  function run(): void {
    keepArguments();
    race.runProgram();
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
<RunControls
  running={race.runner.isRunning || race.isComparing}
  onrun={run}
  onstop={() => race.stopProgram()}
  onintent={() => race.runner.sandbox.warmUp()}
/>

<style>
  label {
    flex: 1 1 14rem;
    max-width: 26rem;
  }

  input {
    flex: 1;
    width: 0;
    font-family: var(--font-code);
  }
</style>
