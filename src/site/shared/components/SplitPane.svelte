<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    /** Names the divider for a screen reader: "Editor width". */
    label: string;
    direction?: 'row' | 'column';
    /** The first pane's share, in percent. */
    share?: number;
    first: Snippet;
    second: Snippet;
  }

  let { label, direction = 'row', share = $bindable(50), first, second }: Props = $props();
  const least = 15;
  const most = 85;
  const keyStep = 3;
  let container: HTMLElement;

  function resize(to: number): void {
    share = Math.min(most, Math.max(least, to));
  }

  function drag(event: PointerEvent & { currentTarget: HTMLElement }): void {
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const { left, top, width, height } = container.getBoundingClientRect();
    resize(100 * (direction === 'row' ? (event.x - left) / width : (event.y - top) / height));
  }

  function nudge(event: KeyboardEvent): void {
    const sign = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
    if (!sign) return;
    event.preventDefault();
    resize(share + sign * keyStep);
  }
</script>

<div bind:this={container} class="fill split {direction}" style:--share={share}>
  <div class="fill side first">{@render first()}</div>
  <!-- A separator that takes the focus is a control, which Svelte's check doesn't know. -->
  <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
  <div
    role="separator"
    tabindex="0"
    aria-label={label}
    aria-orientation={direction === 'row' ? 'vertical' : 'horizontal'}
    aria-valuemin={least}
    aria-valuemax={most}
    aria-valuenow={Math.round(share)}
    onpointerdown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
    onpointermove={drag}
    onkeydown={nudge}
  ></div>
  <div class="fill side second">{@render second()}</div>
</div>

<style>
  /* The panes stack, each as tall as its content, except in a lab that fills the window. */
  .second:not(:empty) {
    border-top: 1px solid var(--border);
  }

  [role='separator'] {
    position: relative;
    z-index: 5;
    display: none;
    flex: 0 0 1px;
    background: var(--border);
    outline-offset: 0;
    cursor: row-resize;
    touch-action: none;
    user-select: none;
  }

  [role='separator']::after {
    position: absolute;
    inset: -3px 0;
    content: '';
  }

  [role='separator']:hover {
    background: var(--accent);
  }

  .row > [role='separator'] {
    cursor: col-resize;
  }

  .row > [role='separator']::after {
    inset: 0 -3px;
  }

  @media (min-width: 761px) {
    :global([data-layout='lab']) {
      & .row {
        flex-direction: row;
      }

      & .first {
        flex: var(--share) 1 0;
      }

      & .second {
        flex: calc(100 - var(--share)) 1 0;
        border: 0;
      }

      & [role='separator'] {
        display: block;
      }
    }
  }
</style>
