<script lang="ts">
  import { counted } from '../../../shared/components/counts.ts';
  import FileButton from '../../../shared/components/FileButton.svelte';
  import { unitAt } from '../../../shared/ribbon/navigation.ts';
  import TextInput from '../editor/TextInput.svelte';
  import { editedSpan, partStart } from '../editor/shown-text.ts';
  import { readFile } from '../input/files.ts';
  import type { Inspector } from '../inspector.svelte.ts';
  import { markDifferences } from './differences.ts';
  import MarkedText from './MarkedText.svelte';
  import { compareTexts } from './verdict.ts';

  const { inspector }: { inspector: Inspector } = $props();
  const { other } = $derived(inspector);
  const { text } = $derived(inspector.document);
  const span = $derived(editedSpan(other.text, 'text', partStart(other.text, 'text', 0), 0));

  async function onfile(file: File): Promise<void> {
    const content = await readFile(file);
    if (content) other.replace(content);
  }
</script>

<div class="field">
  <TextInput
    document={other}
    {span}
    {onfile}
    rows={2}
    label="Other text"
    placeholder="A text to compare with"
  />
</div>
<div class="beside spread dense">
  <span class="muted">{counted(other.bytes.length, 'byte')} of {other.encoding.name}</span>
  <FileButton onfiles={([file]) => onfile(file)}>Compare with a file</FileButton>
</div>
{#if !other.text.isEmpty}
  {@const { tone, summary, reasons, first } = compareTexts(text, other.text)}
  <div class="callout {tone}" role="status" data-testid="verdict">
    <b>{summary}</b>
    {#each reasons as reason (reason)}<p>{reason}</p>{/each}
  </div>
  {#if first}
    <dl class="stack tight">
      {#each markDifferences(`${text}`, `${other.text}`) as excerpt, index (index)}
        <dt class="muted">{index === 0 ? 'Input' : 'Other'}</dt>
        <dd><MarkedText {excerpt} /></dd>
      {/each}
    </dl>
    <button
      class="button wraps"
      onclick={() => inspector.jumpTo(unitAt(text, first.offset, 'codePoint'))}
    >
      {first.description}
    </button>
  {/if}
{/if}

<style>
  .field {
    display: flex;
    padding: 0;
  }

  dl {
    grid-template-columns: 3rem minmax(0, 1fr);
    align-items: baseline;
  }
</style>
