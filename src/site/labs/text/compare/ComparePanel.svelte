<script lang="ts">
  import { counted } from '../../../shared/components/counts.ts';
  import FileButton from '../../../shared/components/FileButton.svelte';
  import TextInput from '../editor/TextInput.svelte';
  import { editedSpan, partStart } from '../editor/window.ts';
  import { readFile } from '../input/files.ts';
  import type { Inspector } from '../inspector.svelte.ts';
  import VerdictView from './VerdictView.svelte';

  const { inspector }: { inspector: Inspector } = $props();
  const { document, other } = $derived(inspector);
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
<div class="source">
  <span class="muted">{counted(other.bytes.length, 'byte')} of {other.encoding.name}</span>
  <FileButton onfiles={([file]) => onfile(file)}>Compare with a file</FileButton>
</div>
{#if !other.text.isEmpty}
  <VerdictView
    left={document.text}
    right={other.text}
    onjump={(place) => inspector.jumpTo(place)}
  />
{/if}

<style>
  .field {
    display: flex;
    padding: 0;
  }

  .source {
    --control-height: 1.625rem;
    display: flex;
    align-items: center;
    justify-content: space-between;
    margin-top: calc(-1 * var(--space-1));
  }
</style>
