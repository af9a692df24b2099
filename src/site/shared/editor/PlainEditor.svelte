<script lang="ts">
  import HighlightedCode from './HighlightedCode.svelte';
  import type { Selection } from './selection.ts';

  interface Props {
    value: string;
    label: string;
    currentLine?: number;
    faultyLines: readonly number[];
    syntax: string;
    onfocus(): void;
  }

  let { value = $bindable(), label, currentLine, faultyLines, syntax, onfocus }: Props = $props();
  let textarea: HTMLTextAreaElement;
  let scroller: HTMLElement;
  const marks = $derived.by(() => {
    const marked = [...new Set([currentLine ?? 0, ...faultyLines])].sort((a, b) => a - b);
    const lines = value.split('\n', marked.at(-1));
    return marked
      .filter((line) => line > 0 && line <= lines.length)
      .map((line, index, all) => {
        const above = lines.slice(all[index - 1] ?? 0, line - 1).map((text) => `${text}\n`);
        return { line, above: above.join(''), text: lines[line - 1] || ' ' };
      });
  });

  // Not `scrollIntoView`, which would move the page too.
  $effect(() => {
    const mark = currentLine && scroller.querySelector<HTMLElement>('.current-step');
    if (!mark) return;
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
    {#if marks.length > 0}
      <!-- The lines above are laid out unseen, so that the mark allows for those that wrap. -->
      <!-- prettier-ignore -->
      <pre class="marks" aria-hidden="true">{#each marks as { line, above, text } (line)}{above}<span class={line === currentLine ? 'current-step' : 'faulty'}>{text}</span>{/each}</pre>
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

  .faulty {
    background: var(--warning-tint);
    box-shadow: inset 3px 0 var(--warning);
  }

  .marks > span {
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
