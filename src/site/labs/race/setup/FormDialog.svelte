<script lang="ts">
  import type { Snippet } from 'svelte';
  import Dialog from '../../../shared/components/Dialog.svelte';
  import { errorMessage } from '../../../shared/components/error-message.ts';

  interface Props {
    title: string;
    /** If it throws, the dialog stays open and says why. */
    onapply(): void;
    onclose(): void;
    children: Snippet;
  }

  const { title, onapply, onclose, children }: Props = $props();
  let problem = $state<string>();

  function apply(event: SubmitEvent): void {
    try {
      onapply();
    } catch (error) {
      event.preventDefault();
      problem = errorMessage(error);
    }
  }
</script>

<Dialog {title} {onclose}>
  <form class="stack" method="dialog" onsubmit={apply}>
    {@render children()}
    {#if problem}<p class="callout danger" role="alert">{problem}</p>{/if}
    <button class="button primary to-end">Apply</button>
  </form>
</Dialog>
