<script lang="ts" generics="State">
  import { tick, type Snippet } from 'svelte';
  import { errorMessage } from '../components/error-message.ts';
  import type { LabSession } from './session.svelte.ts';

  const { session, actions }: { session: LabSession<State>; actions: Snippet } = $props();

  /** The lab is made anew, so the control that asked for that gets the focus back by its id. */
  async function open(state: State): Promise<void> {
    const focusedId = document.activeElement?.id;
    session.open(state);
    await tick();
    if (focusedId) document.getElementById(focusedId)?.focus();
  }
</script>

<svelte:window onpopstate={() => session.load()} />

{#if session.opened}
  {#key session.opened}
    <svelte:boundary onerror={(error) => console.error(error)}>
      <session.lab.component
        initial={session.opened.state}
        embedded={!session.autosave}
        onchange={session.change}
        {open}
        {actions}
      />
      {#snippet failed(error)}
        <div class="lab-placeholder stack" role="alert">
          <p>This could not be shown: {errorMessage(error)}</p>
          <button class="button" onclick={async () => open(await session.lab.opening())}>
            Open the example
          </button>
        </div>
      {/snippet}
    </svelte:boundary>
  {/key}
{/if}
