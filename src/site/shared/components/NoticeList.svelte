<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import IconButton from './IconButton.svelte';
  import { notices } from './notices.svelte.ts';
</script>

<div class="notices stack" aria-live="polite">
  {#each notices.shown as notice (notice)}
    <div class="callout beside {notice.tone}" role={notice.tone === 'danger' ? 'alert' : 'status'}>
      <p>{notice.text}</p>
      {#if notice.action}
        <button class="button" onclick={notice.action.run}>{notice.action.label}</button>
      {/if}
      <IconButton icon={X} label="Dismiss" onclick={() => notices.dismiss(notice)} />
    </div>
  {/each}
</div>

<style>
  .notices {
    position: fixed;
    right: var(--space-4);
    bottom: var(--space-4);
    z-index: 30;
    gap: var(--space-2);
    max-width: min(30rem, 100vw - 2 * var(--space-4));
  }

  .callout {
    padding-right: var(--space-1);
    box-shadow: var(--shadow);
  }

  p {
    flex: 1;
  }
</style>
