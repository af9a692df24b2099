<script lang="ts">
  import Undo from '@lucide/svelte/icons/undo-2';
  import { onMount } from 'svelte';
  import IconButton from '../../../shared/components/IconButton.svelte';
  import SplitPane from '../../../shared/components/SplitPane.svelte';
  import { commandToOpen } from '../../../shared/terminal/command-to-open.ts';
  import ShellTerminal from '../../../shared/terminal/ShellTerminal.svelte';
  import FilesPane from '../../../shared/workspace/FilesPane.svelte';
  import type { Race } from '../race.svelte.ts';

  const { race }: { race: Race } = $props();
  const { files, isChecking } = $derived(race);
  const advice = $derived(
    isChecking
      ? "Make those that your code needs:\n  echo '{}' > settings.json"
      : `This shell is on ${files.workspace?.fs.platform.name}.\n` +
          'Type help, or type the bug by hand:\n  opendir data; getdents\n  rm -r data; getdents',
  );
  const hint = $derived(`Each run starts from these files.\n${advice}`);
  let terminal = $state<ShellTerminal>();

  onMount(() => void files.open());
</script>

{#if files.workspace}
  {@const { workspace } = files}
  <SplitPane label="Starting files width" share={isChecking ? 42 : 28}>
    {#snippet first()}
      <FilesPane
        {workspace}
        title="Starting files"
        unsaved={files.unsaved}
        onopen={(row) => terminal?.enter(commandToOpen(row, workspace.fs))}
      >
        {#snippet actions()}
          {#if files.isChanged}
            <IconButton icon={Undo} label="Undo all changes to the files" onclick={files.revert} />
          {/if}
        {/snippet}
      </FilesPane>
    {/snippet}
    {#snippet second()}<ShellTerminal bind:this={terminal} {workspace} {hint} />{/snippet}
  </SplitPane>
{/if}
