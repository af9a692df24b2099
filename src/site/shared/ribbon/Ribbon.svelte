<script lang="ts">
  import { untrack } from 'svelte';
  import type { TextView } from '../../../text/index.ts';
  import { announce } from './navigation.ts';
  import { metrics, RibbonLayout } from './layout.ts';
  import { Picker } from './picker.svelte.ts';
  import RibbonRow from './RibbonRow.svelte';
  import { RowSlots, ScrollMap } from './scroll-map.ts';
  import { Viewport } from './viewport.svelte.ts';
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

  const narrow = 480;
  const endMargin = 8;
  let width = $state(640);
  const isNarrow = $derived(width < narrow && text.encoding.name.length <= 'Shift_JIS'.length);
  const titlesWidth = $derived(isNarrow ? 72 : 94);
  const layout = $derived(new RibbonLayout(text, Math.max(120, width - titlesWidth - endMargin)));
  const map = $derived(new ScrollMap(layout));
  const slots = new RowSlots();
  const viewport = new Viewport(() => map);
  const rowsPerPage = $derived(Math.max(1, Math.floor(viewport.height / layout.rowHeight)));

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

  $effect(() => {
    if (text.isEmpty) return;
    void [map, viewport.height];
    untrack(viewport.alignScrollBar);
  });

  /** Scrolls to a byte. */
  export function reveal(offset: number): void {
    if (!text.isEmpty) viewport.reveal(Math.max(0, Math.min(offset, text.byteLength - 1)));
  }
</script>

<div class="ribbon" class:fills={fill} style:--max-height={maxHeight}>
  {#if text.isEmpty}
    <p class="muted">Empty: there are no bytes.</p>
  {:else}
    <!-- The ribbon has keys of its own, which is what this role tells a screen reader. -->
    <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
    <div
      class="scroller"
      role="application"
      aria-label={label}
      aria-roledescription="ribbon"
      aria-keyshortcuts="ArrowLeft ArrowRight ArrowUp ArrowDown"
      tabindex="0"
      data-testid="ribbon"
      bind:this={viewport.element}
      bind:clientWidth={width}
      bind:clientHeight={viewport.height}
      onscroll={viewport.onscroll}
      onscrollend={viewport.alignScrollBar}
      onkeydown={(event) => picker.press(event, layout, rowsPerPage)}
      onpointerdown={picker.onpointerdown}
      onpointerover={picker.onpointerover}
      onpointerleave={picker.onpointerleave}
      onclick={picker.onclick}
      style:--row-height="{layout.rowHeight}px"
      style:--glyph-height="{metrics.glyphLane}px"
      style:--lane-height="{metrics.lane}px"
      style:--gap="{metrics.gap}px"
      style:--titles-width="{titlesWidth}px"
    >
      <div class="content" style:height="{map.height}px">
        {#each slots.assign(viewport.shown.rows) as { row, slot }, index (slot)}
          <RibbonRow
            {row}
            top={viewport.shown.top + index * layout.rowHeight}
            bytes={text.bytes}
            lanes={layout.lanes}
            selection={picker.selection}
            hovered={picker.hovered}
            {cuts}
          />
        {/each}
      </div>
    </div>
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

  .scroller {
    flex: 1 1 auto;
    min-height: 0;
    overflow: hidden auto;
    overflow-anchor: none;
    scrollbar-gutter: stable;
    direction: ltr;
    user-select: none;
  }

  .content {
    position: relative;
    contain: strict;
  }

  @media (min-width: 761px) {
    :global([data-layout='lab']) .fills {
      flex: 1 1 0;
      min-height: 0;
      max-height: none;
    }
  }
</style>
