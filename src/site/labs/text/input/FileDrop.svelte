<script lang="ts">
  const { onfile }: { onfile(file: File): void } = $props();
  let isOver = $state(false);

  function ondragover(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    isOver = true;
  }

  function ondrop(event: DragEvent): void {
    const file = event.dataTransfer?.files[0];
    isOver = false;
    if (!file) return;
    event.preventDefault();
    onfile(file);
  }
</script>

<svelte:window {ondragover} {ondrop} ondragleave={(event) => (isOver &&= !!event.relatedTarget)} />

{#if isOver}<div>Drop the file to inspect its bytes</div>{/if}

<style>
  div {
    position: fixed;
    inset: var(--space-2);
    z-index: 25;
    display: grid;
    place-items: center;
    border: 2px dashed var(--accent);
    border-radius: var(--radius-large);
    background: var(--accent-tint);
    color: var(--accent);
    font-size: var(--size-xl);
    opacity: 0.94;
    pointer-events: none;
  }
</style>
