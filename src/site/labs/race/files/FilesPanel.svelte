<script lang="ts">
  import Undo from '@lucide/svelte/icons/undo-2';
  import { onMount } from 'svelte';
  import SplitPane from '../../../shared/components/SplitPane.svelte';
  import { commandToOpen } from '../../../shared/terminal/command-to-open.ts';
  import ShellTerminal from '../../../shared/terminal/ShellTerminal.svelte';
  import FilesPane from '../../../shared/workspace/FilesPane.svelte';
  import type { StartingFiles } from './starting-files.svelte.ts';

  const { files, forCode }: { files: StartingFiles; forCode?: boolean } = $props();
  const hint = $derived(
    [
      'Each run starts from these files.',
      ...(forCode
        ? ['Make those that your code needs:', "  echo '{}' > settings.json"]
        : [
            `This shell is on ${files.workspace?.fs.platform.name}.`,
            'Type help, or type the bug by hand:',
            '  opendir data; getdents',
            '  rm -r data; getdents',
          ]),
    ].join('\n'),
  );

  let terminal = $state<ShellTerminal>();

  onMount(() => void files.open());
</script>

{#if files.workspace}
  {@const { workspace } = files}
  <SplitPane label="Starting files width" share={forCode ? 42 : 28}>
    {#snippet first()}
      <FilesPane
        {workspace}
        title="Starting files"
        unsaved={files.unsaved}
        onopen={(row) => terminal?.enter(commandToOpen(row, workspace.fs))}
      >
        {#snippet actions()}
          <button
            class="button quiet icon"
            aria-label="Undo all changes to the files"
            title="Undo all changes to the files"
            disabled={!files.isChanged}
            onclick={() => files.revert()}
          >
            <Undo />
          </button>
        {/snippet}
      </FilesPane>
    {/snippet}
    {#snippet second()}<ShellTerminal bind:this={terminal} {workspace} {hint} />{/snippet}
  </SplitPane>
{/if}
