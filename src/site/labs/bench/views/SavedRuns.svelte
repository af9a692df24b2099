<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import IconButton from '../../../shared/components/IconButton.svelte';
  import { MAX_UNPINNED_RUNS, type RunHistory } from '../runs/history.svelte.ts';
  import { namesOf, whenRun, type Run } from '../runs/run.ts';
  import { notices } from '../../../shared/components/notices.svelte.ts';
  import PinButton from './PinButton.svelte';

  interface Props {
    history: RunHistory;
    onshow(run: Run): void;
  }

  const { history, onshow }: Props = $props();
  let heading: HTMLElement;

  async function remove(run: Run): Promise<void> {
    // The button is about to go, which would drop the focus.
    heading.focus({ preventScroll: true });
    await history.delete(run);
    const action = { label: 'Undo', run: () => void history.add(run) };
    notices.show({ tone: 'info', text: 'The saved run was deleted.', action });
  }
</script>

<div class="stack tight">
  <h2 bind:this={heading} tabindex="-1">Saved on this device</h2>
  <p class="small muted">
    Each finished run is kept, up to the latest {MAX_UNPINNED_RUNS}. Pin one to keep it for good,
    and to check later runs of its cases against it.
  </p>
  <ul class="plain">
    {#each history.runs as run (run.id)}
      <li class="beside tight">
        <button class="button quiet wraps entry" onclick={() => onshow(run)}>
          <bdi class="truncate">{namesOf(run).join(', ')}</bdi>

          {#if run.pinned}<span class="badge info">Baseline</span>{/if}
          {#if run.wasHidden}<span class="badge warning">Tab hidden</span>{/if}
          <time class="small muted">{whenRun(run)}</time>
        </button>
        <PinButton {run} {history} iconOnly />
        <IconButton icon={Trash} label="Delete {whenRun(run)}" onclick={() => remove(run)} />
      </li>
    {:else}
      <li class="muted">Nothing is saved yet.</li>
    {/each}
    {#each history.unreadable as reason, index (index)}<li class="muted">{reason}</li>{/each}
  </ul>
</div>

<style>
  li {
    padding-block: var(--space-1);
  }

  li + li {
    border-top: 1px solid var(--border);
  }
</style>
