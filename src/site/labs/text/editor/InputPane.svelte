<script lang="ts">
  import { untrack } from 'svelte';
  import { formatCount } from '../../../shared/components/counts.ts';
  import Pane from '../../../shared/components/Pane.svelte';
  import SafeText from '../../../shared/ribbon/SafeText.svelte';
  import type { Span } from '../../../shared/ribbon/selection.ts';
  import { mayBePaste } from '../../../../inspect/basics/index.ts';
  import type { Inspector } from '../inspector.svelte.ts';
  import Lazy from '../../../shared/components/Lazy.svelte';
  import { notations } from '../state.ts';
  import TextInput from './TextInput.svelte';
  import { editedSpan, partStart } from './shown-text.ts';

  interface Props {
    inspector: Inspector;
    embedded: boolean;
    onfile(file: File): void;
  }

  const { inspector, embedded, onfile }: Props = $props();
  const titles = { text: 'Text', hex: 'Hex', escapes: 'Escapes' };
  const { document } = $derived(inspector);
  const notation = $derived(inspector.notation ?? 'text');
  const rows = $derived(embedded ? 2 : 3);
  const MAX_PASTE_BYTES = 2 ** 20;
  const source = $derived(
    notation === 'text' && document.bytes.length <= MAX_PASTE_BYTES ? `${document.text}` : '',
  );

  const start = $derived(partStart(document.text, notation, inspector.selection?.start ?? 0));
  const lengthAtStart = $derived(start === undefined ? 0 : untrack(() => document.bytes.length));
  const span = $derived(
    editedSpan(document.text, notation, start, document.bytes.length - lengthAtStart),
  );

  function onedit(offset: number): void {
    // In a large text the selection says which part is being edited, so it has to stay.
    if (start === undefined) inspector.selection = undefined;
    inspector.reveal(offset - 1);
  }

  function onselect(selected: Span): void {
    if (selected.start < selected.end) inspector.jumpTo(selected);
    else inspector.reveal(selected.start);
  }
</script>

<Pane title="Input">
  {#snippet aside()}
    {#if inspector.fileName}<span class="truncate">
        <SafeText text={inspector.fileName} />
      </span>{/if}
    <div class="beside tight dense" role="group" aria-label="Notation">
      {#each notations as id (id)}
        <button
          class="button quiet"
          aria-pressed={id === notation}
          onclick={() => (inspector.notation = id === 'text' ? undefined : id)}
        >
          {titles[id]}
        </button>
      {/each}
    </div>
  {/snippet}
  {#if notation === 'text'}
    <TextInput
      {document}
      {span}
      {rows}
      {onedit}
      {onselect}
      {onfile}
      label="Text"
      placeholder="Type, paste, or drop a file"
    />
    {#if mayBePaste(source)}
      <Lazy quiet load={() => import('./PasteOffer.svelte')} props={{ document, source }} />
    {/if}
  {:else}
    {#key notation}
      <Lazy
        load={() => import('./NotationInput.svelte')}
        props={{ document, span, notation, rows }}
      />
    {/key}
  {/if}
  {#if start !== undefined}
    <p class="bar foot muted">
      This box holds bytes {formatCount(span.start)} to {formatCount(span.end)}. Select in the
      ribbon to edit another part.
    </p>
  {/if}
</Pane>

<style>
  span {
    max-width: 40%;
  }
</style>
