<script lang="ts" generics="State">
  import ExternalLink from '@lucide/svelte/icons/external-link';
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import { tick } from 'svelte';
  import NoticeList from '../components/NoticeList.svelte';
  import { siteUrl } from '../frame/site-url.ts';
  import { fragmentFor } from '../links/lab-link.ts';
  import { tellHost } from './host-page.ts';
  import LabHost from './LabHost.svelte';
  import { isSameState } from './same-state.ts';
  import type { LabSession } from './session.svelte.ts';

  interface Props {
    session: LabSession<State>;
    /** What Reset goes back to. */
    original: State;
  }

  const { session, original }: Props = $props();
  let fragment = $state('');

  const codeOf = (state: State): unknown =>
    session.lab.codeOf?.(state) ?? session.lab.embedContent(state).text;
  const originalCode = $derived(codeOf(original));
  const isEdited = $derived(!isSameState(codeOf(session.current!), originalCode));

  $effect(() => tellHost({ type: 'stdlab:edited', isEdited }));

  $effect(() => {
    const state = session.current;
    // A state too large for a link opens as the embed began.
    void fragmentFor(state)
      .catch(() => location.hash.slice(1))
      .then((made) => {
        if (state === session.current) fragment = made;
      });
  });

  async function reset(): Promise<void> {
    session.open(original);
    await tick();
    document.getElementById('reset')?.focus();
  }
</script>

<LabHost {session}>
  {#snippet actions()}
    <button id="reset" class="button quiet" onclick={reset}>
      <RotateCcw /><span>Reset</span>
    </button>
    <a class="button quiet" href={siteUrl(`${session.lab.kind}/#${fragment}`)} target="_blank">
      <ExternalLink /><span>Open in playground</span>
    </a>
  {/snippet}
</LabHost>

<NoticeList />

<style>
  /* Only the icons show, while the names stay for a screen reader. */
  @media (max-width: 440px) {
    span {
      position: absolute;
      clip-path: inset(50%);
      width: 1px;
      overflow: hidden;
    }
  }
</style>
