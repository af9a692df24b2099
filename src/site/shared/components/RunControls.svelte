<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import Square from '@lucide/svelte/icons/square';

  interface Props {
    running: boolean;
    onrun(): void;
    onstop(): void;
    /** Called when a run looks likely, so that the sandbox can warm up. */
    onintent?(): void;
  }

  const { running, onrun, onstop, onintent }: Props = $props();
  const shortcut = /Mac|iP/.test(navigator.platform) ? '⌘ Enter' : 'Ctrl+Enter';
  let runButton: HTMLElement;

  function runOnShortcut(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    if (document.querySelector('dialog[open]')) return;
    event.preventDefault();
    event.stopPropagation();
    onrun();
  }

  function stop(): void {
    // Stop is about to be disabled, which would drop the focus.
    runButton.focus();
    onstop();
  }
</script>

<!-- Captured, so that it comes before the editor's and the terminal's own keys. -->
<svelte:window onkeydowncapture={runOnShortcut} />

<button
  bind:this={runButton}
  class="button primary"
  title="Run ({shortcut})"
  aria-keyshortcuts="Control+Enter Meta+Enter"
  onclick={() => onrun()}
  onpointerenter={() => onintent?.()}
  onfocus={() => onintent?.()}
>
  <Play /> Run
</button>
<button class="button" disabled={!running} onclick={stop}><Square /> Stop</button>
