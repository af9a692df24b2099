<div class="muted">
  <p>Select anything in the ribbon for its name, bits and offsets, or to edit its bytes.</p>
  <dl>
    <dt><kbd>←</kbd> <kbd>→</kbd></dt>
    <dd>Move along a line</dd>
    <dt><kbd>↑</kbd> <kbd>↓</kbd></dt>
    <dd>Move between graphemes, code points and bytes</dd>
    <dt><kbd>Shift</kbd></dt>
    <dd>Extend the selection, as dragging does</dd>
  </dl>
</div>

<style>
  div {
    padding: var(--space-3);
    font-size: var(--size-sm);
  }

  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: var(--space-2) var(--space-3);
    margin: var(--space-3) 0 0;
  }

  dd {
    margin: 0;
  }

  kbd {
    padding: 0 var(--space-1);
    border: 1px solid var(--border-strong);
    border-radius: 4px;
    font-family: inherit;
    font-size: var(--size-xs);
  }
</style>
