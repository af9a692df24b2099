<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import { utf8 } from '../../../text/index.ts';
  import { counted } from '../../shared/components/counts.ts';
  import { siteUrl } from '../../shared/frame/site-url.ts';
  import Ribbon from '../../shared/ribbon/Ribbon.svelte';

  let typed = $state('Cafe\u0301 🇺🇸👩🏽‍🔬€');
  const wellFormed = $derived(typed.toWellFormed());
  const text = $derived(utf8.from(wellFormed));
</script>

<div class="entry cluster sunken">
  <label for="typed" class="muted">Type anything</label>
  <input id="typed" class="field" autocomplete="off" spellcheck="false" bind:value={typed} />
  <p class="totals cluster">
    <span data-hue="grapheme">{counted(text.countGraphemes(), 'grapheme')}</span>
    <span data-hue="codePoint">{counted(text.countCodePoints(), 'code point')}</span>
    <span data-hue="byte">{counted(text.byteLength, 'byte')}</span>
  </p>
  <a class="button" href={siteUrl(`text/#text=${encodeURIComponent(wellFormed)}`)}>
    Open in the inspector <ArrowRight />
  </a>
</div>
<Ribbon {text} maxHeight="40rem" />

<style>
  .entry {
    gap: var(--space-2) var(--space-3);
    padding: var(--space-3);
    border-bottom: 1px solid var(--border);
  }

  input {
    flex: 1 1 10rem;
    height: 2.5rem;
    padding: 0 var(--space-3);
    font-size: 1.125rem;
  }

  .totals {
    gap: 0 var(--space-4);
    padding-right: var(--space-2);
    font-weight: 600;
    font-variant-numeric: tabular-nums;
  }
</style>
