<script lang="ts">
  import { untrack } from 'svelte';
  import Dialog from '../../../shared/components/Dialog.svelte';
  import { errorMessage } from '../../../shared/components/error-message.ts';
  import type { Race } from '../race.svelte.ts';
  import { ENTRIES_DIRECTORY, numberedEntries, treeOfEntries } from './entries.ts';

  const { race, onclose }: { race: Race; onclose(): void } = $props();
  const tree = untrack(() => race.subject.tree);
  const id = $props.id();
  let entries = $state('entries' in tree ? tree.entries : '');
  let problem = $state<string>();

  function apply(event: SubmitEvent): void {
    try {
      treeOfEntries(entries);
      race.change({ tree: { entries }, directory: ENTRIES_DIRECTORY });
    } catch (error) {
      event.preventDefault();
      problem = errorMessage(error);
    }
  }
</script>

<Dialog title="Entries" {onclose}>
  <form method="dialog" onsubmit={apply}>
    {#if 'snapshot' in tree}
      <p class="callout warning">These will replace the files that you imported or made by hand.</p>
    {/if}
    <label for={id}>The names in <code>{ENTRIES_DIRECTORY}</code>, one to a line</label>
    <textarea {id} class="field" rows="8" spellcheck="false" bind:value={entries}></textarea>
    <p class="muted">
      <code>sub/</code> is a directory, <code>sub/a</code> is a file in it, and <code>\xe9</code> is any
      byte.
    </p>
    {#if problem}<p class="callout danger" role="alert">{problem}</p>{/if}
    <div class="buttons">
      <span class="muted">Fill with</span>
      {#each [20, 500] as count (count)}
        <button type="button" class="button" onclick={() => (entries = numberedEntries(count))}>
          {count} files
        </button>
      {/each}
      <button class="button primary">Apply</button>
    </div>
  </form>
</Dialog>

<style>
  form {
    display: grid;
    gap: var(--space-2);
  }

  .buttons {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-2);
  }

  .primary {
    margin-left: auto;
  }
</style>
