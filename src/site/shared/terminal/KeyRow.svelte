<script lang="ts">
  const { onkey }: { onkey(sequence: string): void } = $props();
  const keys = [
    { face: 'Tab', name: 'Tab', sequence: '\t' },
    { face: '↑', name: 'Previous command', sequence: '\x1b[A' },
    { face: '↓', name: 'Next command', sequence: '\x1b[B' },
    { face: '←', name: 'Cursor left', sequence: '\x1b[D' },
    { face: '→', name: 'Cursor right', sequence: '\x1b[C' },
    { face: 'Ctrl+C', name: 'Ctrl+C', sequence: '\x03' },
  ];
</script>

<!-- The keys that a phone's keyboard lacks. They must not take the focus, or the keyboard closes. -->
<div class="bar foot sunken" role="group" aria-label="Terminal keys">
  {#each keys as { face, name, sequence } (name)}
    <button
      class="button"
      aria-label={name}
      onmousedown={(event) => event.preventDefault()}
      onclick={() => onkey(sequence)}
    >
      {face}
    </button>
  {/each}
</div>

<style>
  div {
    flex-wrap: nowrap;
    padding-block: var(--space-2);
  }

  .button {
    flex: 1 1 auto;
    padding: 0;
  }
</style>
