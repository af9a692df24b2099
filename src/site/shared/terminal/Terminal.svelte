<script lang="ts">
  import { onMount } from 'svelte';
  import { errorMessage } from '../components/error-message.ts';
  import type { Screen } from './screen.ts';

  interface Props {
    takesInput?: boolean;
    /** As tall as its text up to a cap, instead of filling its pane. */
    grows?: boolean;
    onopen?(screen: Screen): void;
  }

  const { takesInput = false, grows = false, onopen }: Props = $props();
  let container: HTMLElement;
  let screen: Screen | undefined;
  let failure = $state<string>();
  let contentHeight = $state<number>();
  /** What was written while xterm was still loading. */
  let backlog = '';

  /** Prints text, of which only colours have any effect on the terminal. */
  export function write(text: string): void {
    if (screen) screen.print(text);
    else backlog += text;
  }

  export function clear(): void {
    backlog = '';
    screen?.clear();
  }

  function start(opened: Screen): void {
    screen = opened;
    if (grows) opened.xterm.onWriteParsed(() => (contentHeight = opened.contentHeight));
    if (backlog) opened.print(backlog);
    backlog = '';
    onopen?.(opened);
  }

  onMount(() => {
    const mounted = new AbortController();
    import('./screen.ts')
      .then(({ Screen }) => Screen.open(container, takesInput, mounted.signal))
      .then(start)
      .catch((error) => (failure = errorMessage(error)));
    return () => mounted.abort();
  });
</script>

{#if failure}<p class="callout danger">The terminal could not be loaded: {failure}</p>{/if}
<div
  class="terminal-box"
  class:grows
  style:--content-height={contentHeight && `${contentHeight}px`}
>
  <div bind:this={container} class="screen"></div>
</div>

<style>
  .terminal-box {
    position: relative;
    flex: 1 1 16rem;
    min-height: 4rem;
    overflow: clip;
  }

  .terminal-box:focus-within {
    outline: 1px solid var(--accent);
    outline-offset: -1px;
  }

  .screen {
    position: absolute;
    inset: var(--space-3) 1px var(--space-1) var(--space-3);
  }

  .grows {
    flex: none;
    height: calc(var(--content-height, 1lh) + 2 * var(--space-3));
    min-height: 0;
  }

  /* The screen keeps its full height, and the box shows as much of it as is in use. */
  .grows .screen {
    bottom: auto;
    height: 24rem;
  }

  .screen :global(.xterm-viewport) {
    background: none;
  }

  /* iOS zooms the page when a smaller field takes the focus. */
  .screen :global(.xterm-helper-textarea) {
    font-size: var(--size-lg);
  }

  .callout {
    margin: var(--space-3);
  }
</style>
