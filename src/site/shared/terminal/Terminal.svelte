<script lang="ts">
  import { onMount } from 'svelte';
  import { errorMessage } from '../components/error-message.ts';
  import type { Screen } from './screen.ts';

  interface Props {
    takesInput?: boolean;
    /** As tall as its text up to a cap, instead of filling its pane. */
    grows?: boolean;
  }

  const { takesInput = false, grows = false }: Props = $props();
  let container: HTMLElement;
  let failure = $state<string>();
  let contentHeight = $state<number>();
  let markOpen: (screen: Screen) => void;
  /** Resolves once xterm has loaded. */
  export const opened = new Promise<Screen>((resolve) => (markOpen = resolve));

  /** Prints text, of which only colours have any effect on the terminal. */
  export function write(text: string): void {
    void opened.then((screen) => screen.print(text));
  }

  function start(screen: Screen): void {
    if (grows) screen.xterm.onWriteParsed(() => (contentHeight = screen.contentHeight));
    markOpen(screen);
  }

  onMount(() => {
    const mounted = new AbortController();
    import('./screen.ts')
      .then(({ openScreen }) => openScreen(container, takesInput, mounted.signal))
      .then(start)
      .catch((error) => (failure = errorMessage(error)));
    return () => mounted.abort();
  });
</script>

{#if failure}<p class="pane-body invalid">The terminal could not be loaded: {failure}</p>{/if}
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
    height: var(--terminal-height, 24rem);
  }

  .screen :global(.xterm-viewport) {
    background: none;
  }

  /* iOS zooms the page when a smaller field takes the focus. */
  .screen :global(.xterm-helper-textarea) {
    font-size: var(--size-lg);
  }
</style>
