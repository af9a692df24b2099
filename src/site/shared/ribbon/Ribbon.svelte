<script lang="ts">
  import type { TextView } from '../../../text/index.ts';
  import { announce } from './announce.ts';
  import { Picker } from './picker.svelte.ts';
  import RibbonRows from './RibbonRows.svelte';
  import type { Cuts, Selection } from './selection.ts';

  interface Props {
    text: TextView;
    selection?: Selection;
    label?: string;
    /** The height at which it starts to scroll, as CSS. */
    maxHeight?: string;
    /** Takes all the height of its pane instead, where a lab fills the window. */
    fill?: boolean;
    cuts?: Cuts;
  }

  let {
    text,
    selection = $bindable(),
    label = 'Graphemes, code points and bytes',
    maxHeight = '24rem',
    fill = false,
    cuts,
  }: Props = $props();

  let rows = $state<RibbonRows>();
  // A selection can outlive the text that it was made in.
  const current = $derived(selection && selection.end <= text.byteLength ? selection : undefined);
  const picker = new Picker({
    text: () => text,
    selection: () => current,
    select(picked, focus) {
      selection = picked;
      if (focus !== undefined) reveal(focus);
    },
  });

  /** Scrolls to a byte. */
  export function reveal(offset: number): void {
    if (!text.isEmpty) rows?.reveal(Math.max(0, Math.min(offset, text.byteLength - 1)));
  }
</script>

<div class="ribbon" class:fills={fill} style:--max-height={maxHeight}>
  {#if text.isEmpty}
    <p class="muted">Empty: there are no bytes.</p>
  {:else}
    <RibbonRows bind:this={rows} {text} {picker} {label} {cuts} />
  {/if}
  <div class="visually-hidden" aria-live="polite">{current && announce(text, current)}</div>
</div>

<style>
  .ribbon {
    position: relative;
    display: flex;
    flex-direction: column;
    min-width: 0;
    max-height: var(--max-height);
    padding-block: var(--space-1);
  }

  p {
    padding: var(--space-4);
    text-align: center;
  }

  @media (min-width: 761px) {
    :global([data-layout='lab']) .fills {
      flex: 1 1 0;
      min-height: 0;
      max-height: none;
    }
  }
</style>
