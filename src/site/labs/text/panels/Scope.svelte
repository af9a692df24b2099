<script lang="ts">
  import { counted } from '../../../shared/components/counts.ts';
  import type { Inspector } from '../inspector.svelte.ts';

  /** Says so when a panel works on the selection and not on all of the text. */
  const { inspector }: { inspector: Inspector } = $props();
</script>

{#if inspector.selection}
  <p class="callout info cluster spread">
    For the selection, {counted(inspector.selectedText.byteLength, 'byte')}.
    <button class="button dense" onclick={() => (inspector.selection = undefined)}>
      Use the whole text
    </button>
  </p>
{/if}
