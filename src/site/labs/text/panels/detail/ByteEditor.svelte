<script lang="ts">
  import { errorMessage } from '../../../../shared/components/error-message.ts';
  import { spacedHex } from '../../../../../text/helpers.ts';
  import type { Span } from '../../../../shared/ribbon/selection.ts';
  import type { Inspector } from '../../inspector.svelte.ts';

  const { inspector, span }: { inspector: Inspector; span: Span } = $props();
  const MAX_BYTES = 256;
  const bytes = $derived(inspector.document.bytes.subarray(span.start, span.end));
  let draft = $derived({ source: bytes.length <= MAX_BYTES ? spacedHex(bytes) : '', error: '' });

  async function onsubmit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    try {
      const { parseBytes } = await import('../../../../../inspect/notations/index.ts');
      const { start } = span;
      const inserted = parseBytes(draft.source, 'hex').bytes;
      inspector.document.editBytes(span, inserted);
      // After a deletion, the byte that moved up is selected.
      inspector.selection = { start, end: start + Math.max(1, inserted.length), lane: 'byte' };
    } catch (error) {
      draft = { ...draft, error: errorMessage(error) };
    }
  }
</script>

{#if bytes.length <= MAX_BYTES}
  <form class="cluster" {onsubmit}>
    <label class="labelled">
      Edit bytes
      <input
        class="field"
        spellcheck="false"
        autocomplete="off"
        aria-invalid={draft.error !== ''}
        bind:value={() => draft.source, (source) => (draft = { source, error: '' })}
      />
    </label>
    <button class="button">Apply</button>
    {#if draft.error}<p class="small invalid" role="alert">{draft.error}</p>{/if}
  </form>
{/if}

<style>
  label {
    flex: 1;
  }

  input {
    flex: 1;
    width: 0;
    font-family: var(--font-code);
  }

  p {
    flex-basis: 100%;
  }
</style>
