<div class="muted">
  <p>Select anything in the ribbon for its name, bits and offsets, or to edit its bytes.</p>
  <p class="keys">
    <kbd>←</kbd> <kbd>→</kbd> move along a line, <kbd>↑</kbd> <kbd>↓</kbd> between lines, and
    <kbd>Shift</kbd> extends.
  </p>
</div>

<style>
  div {
    padding: var(--space-3);
    font-size: var(--size-sm);
  }

  .keys {
    margin-top: var(--space-2);
    font-size: var(--size-xs);
  }

  kbd {
    padding: 0 var(--space-1);
    border: 1px solid var(--border-strong);
    border-radius: 4px;
    font-family: inherit;
    font-size: var(--size-xs);
  }
</style>
