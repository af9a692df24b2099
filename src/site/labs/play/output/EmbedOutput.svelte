<script lang="ts">
  import Pane from '../../../shared/components/Pane.svelte';
  import Terminal from '../../../shared/terminal/Terminal.svelte';
  import type { Stage } from '../snippet-runner.svelte.ts';
  import type { OutputProps } from './output.ts';
  import ShownTexts from './ShownTexts.svelte';

  const { files, shown, status }: OutputProps = $props();
  let terminal: Terminal;
  let area: HTMLElement;
  let hasText = $state(false);
  /** The host page makes room only after the output has grown, so that is followed for a moment. */
  const followMilliseconds = 2000;
  let followsUntil = 0;

  function reveal(): void {
    if (performance.now() < followsUntil) area.scrollIntoView({ block: 'nearest' });
  }

  function follow(): void {
    followsUntil = performance.now() + followMilliseconds;
    reveal();
  }

  /** No tree shows what a run does to the files, so each run starts from the same ones. */
  export function stage(perform: (stage: Stage) => Promise<void>): Promise<void> {
    void terminal.opened.then((screen) => {
      screen.clear();
      follow();
    });
    hasText = false;
    return perform({
      fs: files.workspace.fs.copy(),
      print(text) {
        if (!hasText) followsUntil = performance.now() + followMilliseconds;
        hasText ||= text.includes('\n');
        terminal.write(text);
      },
    });
  }
</script>

<svelte:window onresize={reveal} />

<Pane title="Output" aside={status}>
  <div bind:this={area} data-testid="output">
    <div class:unused={!hasText && shown.length > 0}>
      <Terminal bind:this={terminal} grows />
    </div>
    <ShownTexts {shown} />
  </div>
</Pane>

<style>
  .unused {
    height: 0;
    overflow: clip;
    visibility: hidden;
  }
</style>
