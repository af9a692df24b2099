<script lang="ts" generics="State">
  import Code from '@lucide/svelte/icons/code';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Link from '@lucide/svelte/icons/link';
  import NoticeList from '../components/NoticeList.svelte';
  import type { Autosave } from './autosave.ts';
  import LabHost from './LabHost.svelte';
  import type { LabSession } from './session.svelte.ts';

  interface Props {
    session: LabSession<State>;
    autosave: Autosave<State>;
  }

  const { session, autosave }: Props = $props();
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

{#if shown && session.current !== undefined}
  {@const state = session.current}
  {#await import('./dialogs/index.ts') then dialogs}
    {#if shown === 'Share'}
      <dialogs.ShareDialog kind={session.lab.kind} {state} {onclose} />
    {:else if shown === 'Embed'}
      <dialogs.EmbedDialog lab={session.lab} {state} {onclose} />
    {:else}
      <dialogs.SavedDialog lab={session.lab} {state} {autosave} open={session.open} {onclose} />
    {/if}
  {:catch}
    <!-- The page's frame says to reload. -->
  {/await}
{/if}

<NoticeList />
