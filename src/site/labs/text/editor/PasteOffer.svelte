<script lang="ts">
  import { parsePaste, type Paste } from '../../../../inspect/index.ts';
  import { equalBytes, spacedHex } from '../../../../text/index.ts';
  import { counted } from '../../../shared/components/counts.ts';
  import { errorMessage } from '../../../shared/components/error-message.ts';

  interface Props {
    source: string;
    /** The bytes that the source is taken for now. Nothing is offered that gives the same. */
    current: Uint8Array;
    /** False where the box has said what is wrong already. */
    explainsRefusal?: boolean;
    onread(paste: Paste): void;
  }

  const { source, current, explainsRefusal = true, onread }: Props = $props();
  const PREVIEW_BYTES = 12;
  const found = $derived.by(() => {
    try {
      return { paste: parsePaste(source) };
    } catch (error) {
      return { refusal: errorMessage(error) };
    }
  });
  const { paste, refusal } = $derived(found);
</script>

{#if refusal && explainsRefusal}
  <p class="refusal" role="status">This looks like bytes, but cannot be read. {refusal}</p>
{:else if paste && !equalBytes(paste.bytes, current)}
  <p data-testid="paste-offer" role="status">
    <button class="button" onclick={() => onread(paste)}>Read this as {paste.notation}</button>
    <span>
      {counted(paste.bytes.length, 'byte')}{paste.encoding ? ` of ${paste.encoding}` : ''}:
      <code>
        {spacedHex(paste.bytes.subarray(0, PREVIEW_BYTES))}{paste.bytes.length > PREVIEW_BYTES
          ? ' …'
          : ''}
      </code>
      {paste.note}
    </span>
  </p>
{/if}

<style>
  p {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-1) var(--space-2);
    padding: var(--space-1) var(--space-3);
    background: var(--accent-tint);
    font-size: var(--size-xs);
  }

  .refusal {
    background: var(--warning-tint);
  }

  .button {
    --control-height: 1.625rem;
    font-size: inherit;
  }

  code {
    color: var(--byte);
  }
</style>
