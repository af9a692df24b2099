<script lang="ts">
  import { untrack } from 'svelte';
  import Dialog from '../../../shared/components/Dialog.svelte';
  import { errorMessage } from '../../../shared/components/error-message.ts';
  import { variablesOf } from '../runs/run-spec.ts';
  import type { OwnReader } from '../setup/state.ts';

  interface Props {
    program: OwnReader;
    onapply(input: Pick<OwnReader, 'env' | 'stdin'>): void;
    onclose(): void;
  }

  const { program, onapply, onclose }: Props = $props();
  let env = $state(untrack(() => program.env ?? ''));
  let stdin = $state(untrack(() => program.stdin ?? ''));
  let problem = $state<string>();

  function apply(event: SubmitEvent): void {
    try {
      variablesOf(env);
      onapply({ env, stdin });
    } catch (error) {
      event.preventDefault();
      problem = errorMessage(error);
    }
  }
</script>

<Dialog title="Environment and input" {onclose}>
  <form method="dialog" onsubmit={apply}>
    <label>
      Environment variables, one NAME=value to a line
      <textarea class="field" rows="4" spellcheck="false" bind:value={env}></textarea>
    </label>
    <label>
      Standard input
      <textarea class="field" rows="6" spellcheck="false" bind:value={stdin}></textarea>
    </label>
    {#if problem}<p class="callout danger" role="alert">{problem}</p>{/if}
    <button class="button primary">Apply</button>
  </form>
</Dialog>

<style>
  form {
    display: grid;
    gap: var(--space-3);
  }

  label {
    display: grid;
    gap: var(--space-1);
  }

  .primary {
    justify-self: end;
  }
</style>
