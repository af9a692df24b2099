<script lang="ts">
  import { checkSize, defaultReading, type Fix } from '../../../../inspect/basics/index.ts';
  import { notices } from '../../../shared/components/notices.svelte.ts';
  import type { Inspector } from '../inspector.svelte.ts';
  import FindingItem from './FindingItem.svelte';

  const { inspector }: { inspector: Inspector } = $props();
  const { document } = $derived(inspector);
  const scanned = $derived(inspector.scanned.last);
  const isStale = $derived(!inspector.scanned.current);

  function onfix(fix: Fix, button: HTMLElement): void {
    try {
      button.closest<HTMLElement>('[role=tabpanel]')?.focus();
      const { bytes, encoding } = fix.apply();
      checkSize(bytes.length, 'The result');
      const reading = encoding === document.encoding ? document.content.reading : defaultReading;
      document.replace({ bytes, reading });
      inspector.selection = undefined;
    } catch (error) {
      notices.fail('Nothing was changed.', error);
    }
  }
</script>

{#if scanned?.isComplete === false}
  <p class="callout warning">
    The search for mojibake could not be loaded. Check the connection, then reload the page.
  </p>
{/if}
{#each scanned?.findings ?? [] as finding (finding.id)}
  <FindingItem {finding} {isStale} {onfix} onjump={(place) => inspector.jumpTo(place)} />
{:else}
  {#if isStale}
    <p class="muted">Looking through the text…</p>
  {:else if scanned?.isComplete}
    <p class="muted">
      Nothing odd: no bad bytes, hidden characters, mixed scripts, mixed line ends or sign of
      mojibake, and the text is in NFC.
    </p>
  {/if}
{/each}
