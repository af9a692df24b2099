<script lang="ts">
  interface Props {
    onkey(sequence: string): void;
  }

  const { onkey }: Props = $props();
  const keys = [
    { face: 'Tab', name: 'Tab', sequence: '\t' },
    { face: '↑', name: 'Previous command', sequence: '\x1b[A' },
    { face: '↓', name: 'Next command', sequence: '\x1b[B' },
    { face: '←', name: 'Cursor left', sequence: '\x1b[D' },
    { face: '→', name: 'Cursor right', sequence: '\x1b[C' },
    { face: 'Ctrl+C', name: 'Ctrl+C', sequence: '\x03' },
  ];
</script>

<!-- The keys that a phone's keyboard lacks. Pressing one must not take the focus, or that closes. -->
<div role="group" aria-label="Terminal keys">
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
    display: flex;
    flex: none;
    gap: var(--space-1);
    padding: var(--space-2) var(--space-3);
    border-top: 1px solid var(--border);
    background: var(--surface-sunken);
  }

  .button {
    flex: 1 1 auto;
    padding: 0;
  }
</style>
