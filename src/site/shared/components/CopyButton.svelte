<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Copy from '@lucide/svelte/icons/copy';

  interface Props {
    /** Called on each click, so that a large text is only made when it is wanted. */
    text(): string;
    /** What is copied, which completes the button's name: "Copy link". */
    what: string;
  }

  const { text, what }: Props = $props();
  let result = $state<'Copied' | 'Not allowed'>();

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text());
      result = 'Copied';
    } catch {
      result = 'Not allowed';
    }
    setTimeout(() => (result = undefined), 2000);
  }
</script>

<button class="button" aria-label="Copy {what}" onclick={copy}>
  {#if result === 'Copied'}<Check />{:else}<Copy />{/if}
  <span aria-live="polite">{result ?? 'Copy'}</span>
</button>
