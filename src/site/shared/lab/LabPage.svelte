<script lang="ts" generics="State">
  import Code from '@lucide/svelte/icons/code';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Link from '@lucide/svelte/icons/link';
  import NoticeList from '../components/NoticeList.svelte';
  import LabHost from './LabHost.svelte';
  import type { LabSession } from './session.svelte.ts';

  const { session }: { session: LabSession<State> } = $props();
  const buttons = [
    { name: 'Saved', Icon: FolderOpen },
    { name: 'Embed', Icon: Code },
    { name: 'Share', Icon: Link },
  ] as const;
  let shown = $state<(typeof buttons)[number]['name']>();
  const onclose = (): void => (shown = undefined);
</script>

<LabHost {session}>
  {#snippet actions()}
    {#each buttons as { name, Icon } (name)}
      <button class="button quiet" aria-haspopup="dialog" onclick={() => (shown = name)}>
        <Icon />
        {name}
      </button>
    {/each}
  {/snippet}
</LabHost>

{#if shown}
  {#await import('./dialogs/index.ts') then dialogs}
    {@const Dialog = dialogs[shown]}
    <Dialog {session} {onclose} />
  {:catch}
    <!-- The page's frame says to reload. -->
  {/await}
{/if}

<NoticeList />
