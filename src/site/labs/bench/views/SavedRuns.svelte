<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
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

<div>
  <h2 bind:this={heading} tabindex="-1">Saved on this device</h2>
  <p class="muted">
    Each finished run is kept, up to the latest {MAX_UNPINNED_RUNS}. Pin one to keep it for good,
    and to check later runs of its cases against it.
  </p>
  <ul>
    {#each history.runs as run (run.id)}
      <li>
        <button class="button quiet show" onclick={() => onshow(run)}>
          <bdi>{namesOf(run).join(', ')}</bdi>
          <span class="facts">
            {#if run.pinned}<span class="badge info">Baseline</span>{/if}
            {#if run.wasHidden}<span class="badge warning">Tab hidden</span>{/if}
            <time class="muted">{whenRun(run)}</time>
          </span>
        </button>
        <PinButton {run} {history} iconOnly />
        <button
          class="button quiet icon"
          title="Delete"
          aria-label="Delete {whenRun(run)}"
          onclick={() => remove(run)}
        >
          <Trash />
        </button>
      </li>
    {:else}
      <li class="muted">Nothing is saved yet.</li>
    {/each}
    {#each history.unreadable as reason, index (index)}<li class="muted">{reason}</li>{/each}
  </ul>
</div>

<style>
  h2 {
    font-size: var(--size-md);
    font-weight: 600;
  }

  p,
  time {
    font-size: var(--size-xs);
  }

  ul {
    margin: var(--space-3) 0 0;
    padding: 0;
    list-style: none;
  }

  li {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    min-height: 2.5rem;
    padding: var(--space-1) 0;
    border-top: 1px solid var(--border);
  }

  .button.show {
    flex: 1;
    flex-wrap: wrap;
    justify-content: space-between;
    gap: 0 var(--space-3);
    min-width: 0;
    height: auto;
    min-height: var(--control-height);
    margin-left: calc(-1 * var(--space-2));
    color: var(--text);
  }

  bdi {
    overflow: hidden;
    text-overflow: ellipsis;
  }

  .facts {
    display: flex;
    flex-wrap: wrap;
    gap: 0 var(--space-2);
    font-weight: 400;
  }
</style>
