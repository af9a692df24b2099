<script lang="ts">
  import Pane from '../../../shared/components/Pane.svelte';
  import Terminal from '../../../shared/terminal/Terminal.svelte';

  /** The text only ever grows: a new run gets a new component. */
  const { text }: { text: string } = $props();
  let terminal = $state<Terminal>();
  let written = 0;

  $effect(() => {
    if (!terminal) return;
    terminal.write(text.slice(written));
    written = text.length;
  });
</script>

<div class="output">
  <Pane title="Output">
    <div data-testid="output"><Terminal bind:this={terminal} grows /></div>
  </Pane>
</div>

<style>
  .output {
    --terminal-height: 12rem;
    flex: none;
    border-top: 1px solid var(--border);
  }
</style>
