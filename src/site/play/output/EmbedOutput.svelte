<script lang="ts">
  import Pane from '../../components/Pane.svelte';
  import Terminal from '../../terminal/Terminal.svelte';
  import type { Stage } from '../snippet-runner.svelte.ts';
  import { openFiles } from './open-files.ts';
  import type { OutputProps } from './output.ts';
  import ShownTexts from './ShownTexts.svelte';

  const { files, shown, status }: OutputProps = $props();
  let terminal: Terminal;
  let hasText = $state(false);

  /** Nothing here shows the files, so each run starts from the same ones. */
  export function stage(perform: (stage: Stage) => Promise<void>): Promise<void> {
    terminal.clear();
    hasText = false;
    return perform({
      fs: openFiles(files),
      print(text) {
        hasText ||= text.includes('\n');
        terminal.write(text);
      },
    });
  }
</script>

<Pane title="Output" aside={status}>
  <div data-testid="output">
    <div class:unused={!hasText && shown.length > 0}><Terminal bind:this={terminal} grows /></div>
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
