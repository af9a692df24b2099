<script lang="ts">
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import { MediaQuery } from 'svelte/reactivity';
  import IconButton from '../../../shared/components/IconButton.svelte';
  import Pane from '../../../shared/components/Pane.svelte';
  import SplitPane from '../../../shared/components/SplitPane.svelte';
  import { commandToOpen } from '../../../shared/terminal/command-to-open.ts';
  import ShellTerminal from '../../../shared/terminal/ShellTerminal.svelte';
  import FilesPane from '../../../shared/workspace/FilesPane.svelte';
  import type { Row } from '../../../shared/workspace/tree/rows.ts';
  import type { Stage } from '../snippet-runner.svelte.ts';
  import type { OutputProps } from './output.ts';
  import ShownTexts from './ShownTexts.svelte';

  let { files, shown = $bindable(), status, snippet, onreset }: OutputProps = $props();
  const workspace = $derived(files.workspace);
  const isWide = new MediaQuery('min-width: 1200px');
  const hint = 'Run prints here. This is also a shell:\ntry ls, tree or help.';
  let terminal: ShellTerminal;
  let isProgramRunning = $state(false);

  export function stage(perform: (stage: Stage) => Promise<void>): Promise<void> {
    return terminal.takeOver((screen, signal) =>
      perform({ fs: workspace.fs, signal, print: (text) => screen.print(text) }),
    );
  }

  export const runsProgram = (): boolean => isProgramRunning;
  export const interrupt = (): void => terminal.interrupt();

  /** A file opens in a tab. Of anything else, such as a link that leads nowhere, the shell tells. */
  function onopen(row: Row): void {
    if (!files.open(row.pathBytes())) void terminal.enter(commandToOpen(row, workspace.fs));
  }
</script>

<SplitPane label="Terminal size" direction={isWide.current ? 'row' : 'column'} share={72}>
  {#snippet first()}
    <Pane title="Terminal" aside={status}>
      <div class="output fill" data-testid="output">
        <ShellTerminal
          bind:this={terminal}
          {workspace}
          {hint}
          onclear={() => (shown = [])}
          onprogram={(isRunning) => (isProgramRunning = isRunning)}
        />
        <ShownTexts {shown} />
      </div>
    </Pane>
  {/snippet}
  {#snippet second()}
    <FilesPane
      {workspace}
      takesEveryDrop
      {onopen}
      unsaved={() => files.unsaved(snippet)}
      oncreate={() => files.create()}
    >
      {#snippet actions()}
        <IconButton
          id="reset-files"
          icon={RotateCcw}
          label="Restore the first files"
          title="Restore the first files. These stay in a draft."
          onclick={onreset}
        />
      {/snippet}
    </FilesPane>
  {/snippet}
</SplitPane>

<style>
  @media (min-width: 761px) {
    .output {
      flex-basis: 0;
    }
  }
</style>
