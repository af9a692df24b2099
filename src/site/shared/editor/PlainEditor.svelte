<script lang="ts">
  import HighlightedCode from './HighlightedCode.svelte';
  import type { Selection } from './selection.ts';

  interface Props {
    value: string;
    label: string;
    currentLine?: number;
    syntax: string;
    onfocus(): void;
  }

  let { value = $bindable(), label, currentLine, syntax, onfocus }: Props = $props();
  let textarea: HTMLTextAreaElement;
  let scroller: HTMLElement;
  let mark = $state<HTMLElement>();
  const linesToCurrent = $derived(currentLine ? value.split('\n', currentLine) : []);

  // Not `scrollIntoView`, which would move the page too.
  $effect(() => {
    if (!mark || !currentLine) return;
    const top = mark.offsetTop - scroller.scrollTop;
    const isInSight = top >= 0 && top + mark.offsetHeight <= scroller.clientHeight;
    if (!isInSight) scroller.scrollTop = mark.offsetTop - scroller.clientHeight / 2;
  });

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
<div bind:this={scroller} class="scroller">
  <div class="layers">
    {#if linesToCurrent.length === currentLine}
      {@const above = linesToCurrent.slice(0, -1).map((line) => `${line}\n`)}
      <!-- The lines above are laid out unseen, so that the mark allows for those that wrap. -->
      <!-- prettier-ignore -->
      <pre class="marks" aria-hidden="true">{above.join('')}<span bind:this={mark} class="current-step">{linesToCurrent.at(-1) || ' '}</span></pre>
    {/if}
    <pre aria-hidden="true"><HighlightedCode code={`${value}\u200b`} {syntax} /></pre>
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

  pre {
    position: relative;
  }

  .marks {
    position: absolute;
    inset: 0;
    color: transparent;
  }

  .current-step {
    display: block;
    margin-inline: calc(-1 * var(--space-3));
    padding-inline: var(--space-3);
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
