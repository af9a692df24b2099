<script lang="ts">
  import HighlightedCode from './HighlightedCode.svelte';
  import type { Selection } from './selection.ts';

  interface Props {
    value: string;
    label: string;
    onfocus(): void;
  }

  let { value = $bindable(), label, onfocus }: Props = $props();
  let textarea: HTMLTextAreaElement;

  /** The selection, if the editor has the focus. */
  export function focusedSelection(): Selection | undefined {
    if (document.activeElement !== textarea) return undefined;
    return { start: textarea.selectionStart, end: textarea.selectionEnd };
  }

  export function select({ start, end }: Selection): void {
    textarea.setSelectionRange(start, end);
    textarea.focus();
  }
</script>

<!-- A transparent textarea lies over its highlighted twin, which gives it its height. -->
<div class="scroller">
  <div class="layers">
    <pre aria-hidden="true"><HighlightedCode code={`${value}\u200b`} /></pre>
    <textarea
      bind:this={textarea}
      bind:value
      aria-label={label}
      autocapitalize="off"
      autocomplete="off"
      spellcheck="false"
      {onfocus}></textarea>
  </div>
</div>

<style>
  .scroller {
    flex: 1 1 auto;
    min-height: 0;
    overflow: auto;
  }

  .scroller:has(:focus-visible) {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }

  .layers {
    position: relative;
    min-height: 100%;
  }

  pre,
  textarea {
    padding: var(--space-3);
    font: var(--size-sm) / 20px var(--font-code);
    font-variant-ligatures: none;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
    tab-size: 2;
  }

  textarea {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    border: 0;
    overflow: hidden;
    background: none;
    color: transparent;
    caret-color: var(--text);
    outline: none;
    resize: none;
  }

  textarea::selection {
    background: color-mix(in srgb, var(--accent) 25%, transparent);
  }
</style>
