<script lang="ts">
  import { splitAtCode } from '../figures/figure.ts';

  /** Text in which backticks mark code, as in the library's messages. */
  const { text }: { text: string } = $props();
  const parts = $derived(splitAtCode(text));
</script>

<!-- prettier-ignore -->
{#each parts as part, index (index)}{#if index % 2}<code>{part}</code>{:else}{part}{/if}{/each}
