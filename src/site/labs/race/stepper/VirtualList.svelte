<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    count: number;
    /** Each item's height in pixels, or its width if the list is horizontal. */
    size?: number;
    horizontal?: boolean;
    /** The selected item, which is kept in view. */
    active: number;
    onactive(index: number): void;
    /** For a click, Enter or Space. */
    onchoose?(index: number, element: HTMLElement): void;
    item: Snippet<[index: number]>;
  }

  const { label, count, size = 26, horizontal = false, ...given }: Props = $props();
  const id = $props.id();
  const margin = 2;
  let list: HTMLElement;
  let scrolled = $state(0);
  let width = $state(0);
  let height = $state(0);
  const extent = $derived(horizontal ? width : height);
  const active = $derived(Math.max(0, Math.min(given.active, count - 1)));

  const shown = $derived.by(() => {
    const first = Math.max(0, Math.floor(scrolled / size) - margin);
    const end = Math.min(count, Math.ceil((scrolled + extent) / size) + margin);
    const near = Array.from({ length: Math.max(0, end - first) }, (_, index) => first + index);
    // A screen reader is pointed at the active item, so it has to exist.
    if (count === 0 || near.includes(active)) return near;
    return active < first ? [active, ...near] : [...near, active];
  });

  $effect(() => {
    if (extent === 0) return;
    const ahead = Math.max(0, Math.min(horizontal ? 2 * size : 0, (extent - size) / 2));
    const [least, most] = [(active + 1) * size + ahead - extent, active * size - ahead];
    const side = horizontal ? 'scrollLeft' : 'scrollTop';
    list[side] = Math.min(most, Math.max(least, list[side]));
    noteScroll(list);
  });

  function noteScroll({ scrollLeft, scrollTop }: HTMLElement): void {
    scrolled = horizontal ? scrollLeft : scrollTop;
  }

  function choose(index: number): void {
    given.onactive(index);
    given.onchoose?.(index, document.getElementById(`${id}-${index}`)!);
  }

  function navigate(event: KeyboardEvent): void {
    const page = Math.max(1, Math.floor(extent / size));
    const [back, forward] = horizontal ? ['ArrowLeft', 'ArrowRight'] : ['ArrowUp', 'ArrowDown'];
    const far = { PageUp: -page, PageDown: page, Home: -count, End: count };
    const move = { [back]: -1, [forward]: 1, ...far }[event.key];
    if (count === 0 || event.altKey || event.metaKey) return;
    if (move) given.onactive(Math.max(0, Math.min(count - 1, active + move)));
    else if (event.key === 'Enter' || event.key === ' ') choose(active);
    else return;
    event.preventDefault();
  }

  function click({ target }: MouseEvent): void {
    const option = (target as Element).closest<HTMLElement>('[role=option]');
    if (option) choose(Number(option.dataset.index));
  }
</script>

<div
  bind:this={list}
  bind:clientWidth={width}
  bind:clientHeight={height}
  role="listbox"
  tabindex="0"
  class:horizontal
  aria-label={label}
  aria-orientation={horizontal ? 'horizontal' : 'vertical'}
  aria-activedescendant={count > 0 ? `${id}-${active}` : undefined}
  style:--size="{size}px"
  style:--count={count}
  onscroll={(event) => noteScroll(event.currentTarget)}
  onkeydown={navigate}
  onclick={click}
>
  {#each shown as index (index)}
    <div
      role="option"
      id="{id}-{index}"
      aria-selected={index === active}
      aria-setsize={count}
      aria-posinset={index + 1}
      data-index={index}
      style:translate={horizontal ? `${index * size}px` : `0 ${index * size}px`}
    >
      {@render given.item(index)}
    </div>
  {/each}
</div>

<style>
  [role='listbox'] {
    position: relative;
    flex: 1 1 0;
    min-height: 0;
    overflow: hidden auto;
    scrollbar-width: thin;
  }

  [role='listbox']::before {
    display: block;
    height: calc(var(--count) * var(--size));
    content: '';
  }

  [role='option'] {
    position: absolute;
    inset: 0 0 auto;
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    height: var(--size);
    contain: strict;
    cursor: pointer;
  }

  [role='listbox']:not(.horizontal) > [role='option']:hover {
    background: var(--surface-sunken);
  }

  [role='listbox']:focus-visible > [aria-selected='true'] {
    outline: 1px dashed var(--accent);
    outline-offset: -3px;
  }

  .horizontal[role='listbox'] {
    overflow: auto hidden;
  }

  .horizontal[role='listbox']::before {
    width: calc(var(--count) * var(--size));
    height: 1px;
  }

  .horizontal > [role='option'] {
    inset: 0 auto 0 0;
    width: var(--size);
    height: auto;
  }
</style>
