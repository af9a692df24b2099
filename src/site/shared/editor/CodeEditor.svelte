<script lang="ts">
  import { onDestroy, onMount, tick } from 'svelte';
  import type { RichEditor } from './monaco/rich-editor.ts';
  import PlainEditor from './PlainEditor.svelte';
  import { selectionOf, type Problem } from './selection.ts';

  interface Props {
    value: string;
    label: string;
    /** Puts off loading Monaco until the visitor begins to edit. */
    lazy?: boolean;
    /** Where the last run failed. */
    problem?: Problem;
  }

  let { value = $bindable(), label, lazy = false, problem }: Props = $props();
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
      .then(async (module) => ({ module, font: await module.prepare() }))
      .catch(() => undefined);
    // If it cannot be loaded, the plain editor goes on serving.
    if (!monaco || upgrade !== 'begun') return;

    const selection = plain?.focusedSelection();
    rich = new monaco.module.RichEditor(container, {
      value,
      label,
      font: monaco.font,
      onchange: (text) => (value = text),
      onresize: (height) => (contentHeight = height),
    });
    await tick();
    if (selection) rich.select(selection);
  }

  $effect(() => rich?.setValue(value));
  $effect(() => rich?.showProblem(problem));

  onMount(() => {
    if (!lazy) void loadMonaco();
  });

  onDestroy(() => {
    upgrade = 'cancelled';
    rich?.dispose();
  });
</script>

<div class="editor" style:--content-height={contentHeight && `${contentHeight}px`}>
  {#if !rich}
    <PlainEditor bind:this={plain} bind:value {label} onfocus={loadMonaco} />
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

  .waiting {
    visibility: hidden;
  }

  @media (min-width: 761px) {
    :global([data-layout='lab']) .editor {
      flex-basis: 0;
      max-height: none;
    }
  }
</style>
