<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import IconButton from './IconButton.svelte';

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
  <header class="beside spread">
    <h2 id={titleId}>{title}</h2>
    <IconButton icon={X} label="Close" onclick={() => dialog.close()} />
  </header>
  <div class="body stack">{@render children()}</div>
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
    padding: var(--space-3) var(--space-3) 0 var(--space-5);
  }

  h2 {
    font-size: var(--size-lg);
  }

  .body {
    gap: var(--space-4);
    padding: var(--space-3) var(--space-5) var(--space-5);
  }
</style>
