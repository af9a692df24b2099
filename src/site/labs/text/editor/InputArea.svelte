<script lang="ts">
  import type { HTMLTextareaAttributes } from 'svelte/elements';
  import type { TextDocument } from './document.svelte.ts';

  interface Props extends HTMLTextareaAttributes {
    element?: HTMLTextAreaElement;
    /** Whose history the keys for undo and redo step through. */
    document: TextDocument;
  }

  let { element = $bindable(), document, onbeforeinput, ...attributes }: Props = $props();
</script>

<textarea
  bind:this={element}
  spellcheck="false"
  autocomplete="off"
  autocapitalize="off"
  {...{ autocorrect: 'off' }}
  onkeydown={(event) => document.stepOnKey(event)}
  onbeforeinput={(event) => {
    if (!event.inputType.startsWith('history')) return onbeforeinput?.(event);
    event.preventDefault();
    document.step(event.inputType === 'historyUndo' ? 'undo' : 'redo');
  }}
  {...attributes}></textarea>

<style>
  textarea {
    flex: 1 1 auto;
    width: 100%;
    min-height: 0;
    padding: var(--space-2) var(--space-3);
    border: 0;
    background: none;
    font: var(--size-lg) / 1.5 var(--font-code);
    font-variant-ligatures: none;
    outline-offset: -2px;
    resize: none;
    tab-size: 4;
  }
</style>
