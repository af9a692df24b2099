<script lang="ts">
  import type { Terminal } from '@xterm/xterm';
  import { onMount } from 'svelte';
  import { errorMessage } from '../components/error-message.ts';

  let container: HTMLElement;
  let screen: Terminal | undefined;
  let failure = $state<string>();
  /** What was written while xterm was still loading. */
  let backlog = '';

  /** Prints text, which must already be safe for a terminal. */
  export function write(text: string): void {
    if (screen) screen.write(text);
    else backlog += text;
  }

  export function clear(): void {
    // In the stream, so that it also takes away whatever is still queued.
    write('\x1bc');
  }

  onMount(() => {
    const mounted = new AbortController();
    import('./screen.ts')
      .then(({ openScreen }) => openScreen(container, mounted.signal))
      .then((opened) => (screen = opened).write(backlog))
      .catch((error) => (failure = errorMessage(error)));
    return () => mounted.abort();
  });
</script>

<div class="terminal-box">
  {#if failure}<p class="callout danger">The terminal could not be loaded: {failure}</p>{/if}
  <div bind:this={container} class="screen"></div>
</div>

<style>
  .terminal-box {
    position: relative;
    flex: 1 1 16rem;
    min-height: 4rem;
    overflow: hidden;
  }

  .screen {
    position: absolute;
    inset: var(--space-3) 0 var(--space-1) var(--space-3);
  }

  .screen :global(.xterm-viewport) {
    background: none;
  }

  .callout {
    margin: var(--space-3);
  }
</style>
