<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    onclose(): void;
    children: Snippet;
  }

  const { title, onclose, children }: Props = $props();
  const titleId = $props.id();
  let dialog: HTMLDialogElement;

  $effect(() => dialog.showModal());
</script>

<dialog bind:this={dialog} aria-labelledby={titleId} closedby="any" {onclose}>
  <header>
    <h2 id={titleId}>{title}</h2>
    <button class="button quiet icon" aria-label="Close" onclick={() => dialog.close()}>
      <X />
    </button>
  </header>
  <div class="body">{@render children()}</div>
</dialog>

<style>
  dialog {
    width: 38rem;
    max-width: calc(100vw - 2 * var(--space-3));
    padding: 0;
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface-raised);
    color: inherit;
    box-shadow: var(--shadow);
  }

  dialog::backdrop {
    background: #0b0d1266;
  }

  header {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding: var(--space-3) var(--space-3) 0 var(--space-5);
  }

  h2 {
    font-size: var(--size-lg);
    font-weight: 600;
  }

  .body {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-4);
    padding: var(--space-3) var(--space-5) var(--space-5);
  }
</style>
