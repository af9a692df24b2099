<script lang="ts">
  import { errorMessage } from '../../../shared/components/error-message.ts';
  import { notices } from '../../../shared/components/notices.svelte.ts';
  import type { Inspector } from '../inspector.svelte.ts';
  import { repair, type Check } from '../../../../inspect/basics/index.ts';
  import FindingItem from './FindingItem.svelte';
  import type { Scanned } from './findings.svelte.ts';

  const { inspector, scanned }: { inspector: Inspector; scanned: Scanned | undefined } = $props();
  const { document } = $derived(inspector);
  const isStale = $derived(scanned?.text !== document.text);

  function onrepair(check: Check, button: HTMLElement): void {
    try {
      button.closest<HTMLElement>('[role=tabpanel]')?.focus();
      document.replace({ ...document.content, bytes: repair(document.text, check) });
      inspector.selection = undefined;
    } catch (error) {
      notices.show({ tone: 'warning', text: `Nothing was changed. ${errorMessage(error)}` });
    }
  }
</script>

{#each scanned?.findings ?? [] as finding (finding.id)}
  <FindingItem {finding} {isStale} {onrepair} onjump={(place) => inspector.jumpTo(place)} />
{:else}
  <p class="muted">
    {#if isStale}
      Looking through the text…
    {:else}
      Nothing odd: no bad bytes, hidden characters, mixed scripts, mixed line ends or mojibake, and
      the text is in NFC.
    {/if}
  </p>
{/each}
