<script lang="ts" generics="State">
  import CopyField from '../../components/CopyField.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import { errorMessage } from '../../components/error-message.ts';
  import { siteUrl } from '../../frame/site-url.ts';
  import { fragmentFor } from '../../links/lab-link.ts';
  import type { LabSession } from '../session.svelte.ts';
  import { embedMarkup } from './embed-markup.ts';

  const { session, onclose }: { session: LabSession<State>; onclose(): void } = $props();
  const { lab, current } = $derived(session);
</script>

<Dialog title="Embed in your page" {onclose}>
  {#await fragmentFor(current) then fragment}
    {@const content = lab.embedContent(current!)}
    {@const markup = embedMarkup({ kind: lab.kind, root: siteUrl(), fragment, content })}
    <CopyField label="Tag" value={markup.tag} rows={5} />
    <CopyField label="Markdown and MDX" value={markup.markdown} rows={7} />
    <CopyField label="Plain iframe" value={markup.iframe} rows={2} />
    <p class="muted">
      The first two size themselves and follow your page's theme. Leave out their first line if your
      site already loads the script. The iframe needs none.
      <a href={siteUrl('guide/embedding/')}>More on embedding</a>
    </p>
  {:catch error}
    <p class="callout danger" role="alert">{errorMessage(error)}</p>
  {/await}
</Dialog>
