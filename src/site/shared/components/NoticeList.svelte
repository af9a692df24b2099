<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { notices } from './notices.svelte.ts';
</script>

<div class="notices" aria-live="polite">
  {#each notices.shown as notice (notice)}
    <div class="callout {notice.tone}" role={notice.tone === 'danger' ? 'alert' : 'status'}>
      <p>{notice.text}</p>
      {#if notice.action}
        <button class="button" onclick={notice.action.run}>{notice.action.label}</button>
      {/if}
      <button
        class="button quiet icon"
        aria-label="Dismiss"
        onclick={() => notices.dismiss(notice)}
      >
        <X />
      </button>
    </div>
  {/each}
</div>

<style>
  .notices {
    position: fixed;
    right: var(--space-4);
    bottom: var(--space-4);
    z-index: 30;
    display: grid;
    gap: var(--space-2);
    max-width: min(30rem, 100vw - 2 * var(--space-4));
  }

  .callout {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    padding-right: var(--space-1);
    box-shadow: var(--shadow);
  }

  p {
    flex: 1;
  }
</style>
