<script lang="ts">
  import { onDestroy, onMount, tick } from 'svelte';
  import type { RichEditor } from './monaco/rich-editor.ts';
  import PlainEditor from './PlainEditor.svelte';
  import { selectionOf, syntaxOf, type Problem } from './selection.ts';

  interface Props {
    value: string;
    label: string;
    /** Puts off loading Monaco until the visitor begins to edit. */
    lazy?: boolean;
    /** Where the last run failed, and what else it found. */
    problems?: readonly (Problem | undefined)[];
    /** A line to mark and keep in sight, such as the one that a stepper has reached. From 1. */
    currentLine?: number;
    /** As tall as its text, also in a lab that fills the window. */
    fitsContent?: boolean;
    /** Makes its top-level names known in the page's other editors. */
    sharesNames?: boolean;
    /** The file that it edits, whose name gives its language. Read once. Without it, it is TypeScript. */
    path?: string;
    /** The text of the files that it can import, by their paths. */
    sources?: Record<string, string>;
  }

  let {
    value = $bindable(),
    label,
    lazy = false,
    problems = [],
    currentLine,
    fitsContent = false,
    sharesNames = false,
    path = '/snippet.ts',
    sources,
  }: Props = $props();
  let plain = $state<PlainEditor>();
  let rich = $state.raw<RichEditor>();
  let contentHeight = $state<number>();
  let container: HTMLElement;
  let upgrade: 'possible' | 'begun' | 'cancelled' = 'possible';

  /** Puts the cursor on a problem. */
  export function reveal(at: Problem): void {
    (rich ?? plain)?.select(selectionOf(at, value));
  }

  async function loadMonaco(): Promise<void> {
    // Monaco does not support touch screens.
    if (upgrade !== 'possible' || matchMedia('(pointer: coarse)').matches) return;
    upgrade = 'begun';
    const monaco = await import('./monaco/rich-editor.ts')
      .then(async (module) => ({ module, font: await module.prepare(path) }))
      .catch(() => undefined);
    // If it cannot be loaded, the plain editor goes on serving.
    if (!monaco || upgrade !== 'begun') return;

    const selection = plain?.focusedSelection();
    rich = new monaco.module.RichEditor(container, {
      value,
      label,
      font: monaco.font,
      sharesNames,
      path,
      onchange: (text) => (value = text),
      onresize: (height) => (contentHeight = height),
    });
    await tick();
    if (selection) rich.select(selection);
  }

  $effect(() => rich?.setValue(value));
  $effect(() => rich?.showProblems(problems.filter((problem) => problem !== undefined)));
  $effect(() => sources && rich?.setSources(sources));
  $effect(() => rich?.markLine(currentLine));

  onMount(() => {
    if (!lazy) void loadMonaco();
  });

  onDestroy(() => {
    upgrade = 'cancelled';
    rich?.dispose();
  });
</script>

<div
  class="editor"
  class:fills={!fitsContent}
  style:--content-height={contentHeight && `${contentHeight}px`}
>
  {#if !rich}
    <PlainEditor
      bind:this={plain}
      bind:value
      {label}
      {currentLine}
      faultyLines={problems.flatMap((problem) => problem?.line ?? [])}
      syntax={syntaxOf(path)}
      onfocus={loadMonaco}
    />
  {/if}
  <div bind:this={container} class="monaco" class:waiting={!rich}></div>
</div>

<style>
  .editor {
    position: relative;
    display: flex;
    flex: 1 1 var(--content-height, auto);
    flex-direction: column;
    min-height: 3.5rem;
    max-height: 36rem;
  }

  .monaco {
    position: absolute;
    inset: 0;
  }

  .editor :global(.current-step) {
    background: var(--accent-tint);
    box-shadow: inset 3px 0 var(--accent);
  }

  .waiting {
    visibility: hidden;
  }

  @media (min-width: 761px) {
    :global([data-layout='lab']) .fills {
      flex-basis: 0;
      max-height: none;
    }
  }
</style>
