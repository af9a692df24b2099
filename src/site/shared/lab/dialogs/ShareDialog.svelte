<script lang="ts" generics="State">
  import CopyField from '../../components/CopyField.svelte';
  import { formatCount } from '../../components/counts.ts';
  import Dialog from '../../components/Dialog.svelte';
  import { errorMessage } from '../../components/error-message.ts';
  import { siteUrl } from '../../frame/site-url.ts';
  import { fragmentFor } from '../../links/lab-link.ts';
  import type { LabSession } from '../session.svelte.ts';

  const { session, onclose }: { session: LabSession<State>; onclose(): void } = $props();
  const longLink = 4000;

  async function share(): Promise<{ link: string; copied: boolean }> {
    const link = siteUrl(`${session.lab.kind}/#${await fragmentFor(session.current)}`);
    // People also share by copying the address bar. The next edit takes the link out of it again.
    history.replaceState(history.state, '', link);
    const copied = await navigator.clipboard?.writeText(link).then(
      () => true,
      () => false,
    );
    return { link, copied };
  }
</script>

<Dialog title="Share" {onclose}>
  {#await share() then { link, copied }}
    <CopyField label="Link" value={link} rows={4} />
    <p class="muted" role="status">
      {copied ? 'The link is on your clipboard.' : ''}
      It holds everything, after the “#”, so nothing is sent to a server.
    </p>
    {#if link.length > longLink}
      <p class="callout warning">
        At {formatCount(link.length)} characters, some chat and mail programs will cut it.
      </p>
    {/if}
  {:catch error}
    <p class="callout danger" role="alert">{errorMessage(error)}</p>
  {/await}
</Dialog>
