<script lang="ts">
  import Pane from '../../../shared/components/Pane.svelte';
  import Terminal from '../../../shared/terminal/Terminal.svelte';

  /** The text only ever grows: a new run gets a new component. */
  const { text }: { text: string } = $props();
  let terminal = $state<Terminal>();
  let written = 0;
  // Enough to tell its height by, allowing for some wrapping.
  const lines = $derived(text.slice(0, 1000).split(/\n|.{44}/).length);

  $effect(() => {
    if (!terminal) return;
    terminal.write(text.slice(written));
    written = text.length;
  });
</script>

<div class="output" style:--lines={lines}>
  <Pane title="Output">
    <div class="screen" data-testid="output"><Terminal bind:this={terminal} /></div>
  </Pane>
</div>

<style>
  .output,
  .screen {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }

  .output {
    flex: none;
    height: min(16rem, 4.75rem + var(--lines) * 1.25rem);
    border-top: 1px solid var(--border);
  }

  .screen {
    flex: 1;
  }
</style>
