<script lang="ts" generics="State">
  import CopyField from '../../components/CopyField.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import { errorMessage } from '../../components/error-message.ts';
  import { siteUrl } from '../../frame/site-url.ts';
  import { fragmentFor } from '../../links/lab-link.ts';
  import type { Lab } from '../lab.ts';
  import { embedMarkup } from './embed-markup.ts';

  interface Props {
    lab: Lab<State>;
    state: State;
    onclose(): void;
  }

  const { lab, state, onclose }: Props = $props();
</script>

<Dialog title="Embed in your page" {onclose}>
  {#await fragmentFor(state) then fragment}
    {@const content = lab.embedContent(state)}
    {@const markup = embedMarkup({ kind: lab.kind, root: siteUrl(), fragment, content })}
    <CopyField label="Tag" value={markup.tag} rows={7} />
    <CopyField label="Plain iframe" value={markup.iframe} rows={3} />
    <p class="muted">
      The tag sizes itself and follows your page's theme. The iframe needs no script.
      <a href={siteUrl('guide/embedding/')}>More on embedding</a>
    </p>
  {:catch error}
    <p class="callout danger" role="alert">{errorMessage(error)}</p>
  {/await}
</Dialog>
