<script lang="ts">
  import { untrack } from 'svelte';
  import type { TextView } from '../../../text/index.ts';
  import { metrics, RibbonLayout } from './layout.ts';
  import type { Picker } from './picker.svelte.ts';
  import RibbonRow from './RibbonRow.svelte';
  import { RowSlots } from './row-slots.ts';
  import { ScrollMap } from './scroll-map.ts';
  import type { Cuts } from './selection.ts';
  import { Viewport } from './viewport.svelte.ts';

  interface Props {
    /** Not empty. */
    text: TextView;
    picker: Picker;
    label: string;
    cuts: Cuts | undefined;
  }

  const { text, picker, label, cuts }: Props = $props();
  const [narrow, endMargin] = [480, 8];
  let width = $state(640);
  const isNarrow = $derived(width < narrow && text.encoding.name.length <= 'Shift_JIS'.length);
  const titlesWidth = $derived(isNarrow ? 72 : 94);
  const layout = $derived(new RibbonLayout(text, Math.max(120, width - titlesWidth - endMargin)));
  const map = $derived(new ScrollMap(layout));
  const slots = new RowSlots();
  const viewport = new Viewport(() => map);
  const rowsPerPage = $derived(Math.max(1, Math.floor(viewport.height / layout.rowHeight)));

  $effect(() => {
    void [map, viewport.height];
    untrack(viewport.alignScrollBar);
  });

  export function reveal(offset: number): void {
    viewport.reveal(offset);
  }
</script>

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

<style>
  .scroller {
    flex: 1 1 auto;
    min-height: 0;
    overflow: hidden auto;
    overflow-anchor: none;
    outline-offset: -2px;
    scrollbar-gutter: stable;
    direction: ltr;
    user-select: none;
  }

  .content {
    position: relative;
    contain: strict;
  }
</style>
