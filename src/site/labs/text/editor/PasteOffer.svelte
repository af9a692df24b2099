<script lang="ts">
  import { parsePaste, type Paste } from '../../../../inspect/index.ts';
  import { equalBytes, spacedHex } from '../../../../text/helpers.ts';
  import { counted } from '../../../shared/components/counts.ts';
  import { errorMessage } from '../../../shared/components/error-message.ts';
  import { Sliced } from '../sliced.svelte.ts';
  import type { TextDocument } from './document.svelte.ts';

  interface Props {
    source: string;
    document: TextDocument;
    /** False where the box has said what is wrong already. */
    explainsRefusal?: boolean;
  }

  const { source, document, explainsRefusal = true }: Props = $props();
  const PREVIEW_BYTES = 12;
  /** A longer text is read in a pause in the typing. */
  const MAX_LENGTH_AT_ONCE = 2048;
  const pauseMilliseconds = 300;

  function* read(text: string): Generator<void, { paste?: Paste | null; refusal?: string }> {
    yield;
    try {
      return { paste: parsePaste(text) };
    } catch (error) {
      return { refusal: errorMessage(error) };
    }
  }

  const found = new Sliced(() => ({
    work: read(source),
    start: source.length <= MAX_LENGTH_AT_ONCE ? 'now' : pauseMilliseconds,
  }));
  const { paste, refusal } = $derived(found.current ?? {});
</script>

{#if refusal && explainsRefusal}
  <p class="bar foot warning" role="status">This looks like bytes, but cannot be read. {refusal}</p>
{:else if paste && !equalBytes(paste.bytes, document.bytes)}
  <p class="bar foot info dense" data-testid="paste-offer" role="status">
    <button class="button" onclick={() => document.takePaste(paste)}>
      Read this as {paste.notation}
    </button>
    <span>
      {counted(paste.bytes.length, 'byte')}{paste.encoding ? ` of ${paste.encoding}` : ''}:
      <code data-hue="byte">
        {spacedHex(paste.bytes.subarray(0, PREVIEW_BYTES))}
        {#if paste.bytes.length > PREVIEW_BYTES}…{/if}
      </code>
      {paste.note}
    </span>
  </p>
{/if}
