<script lang="ts">
  import { untrack } from 'svelte';
  import { errorMessage } from '../../../shared/components/error-message.ts';
  import type { Span } from '../../../shared/ribbon/selection.ts';
  import {
    formatEscapes,
    formatHex,
    parseBytes,
    parseEscapes,
  } from '../../../../inspect/notations/index.ts';
  import { mayBePaste } from '../../../../inspect/basics/index.ts';
  import type { Paste } from '../../../../inspect/index.ts';
  import Lazy from '../../../shared/components/Lazy.svelte';
  import type { TextDocument } from './document.svelte.ts';
  import InputArea from './InputArea.svelte';

  interface Props {
    document: TextDocument;
    span: Span;
    notation: 'hex' | 'escapes';
    rows: number;
  }

  const { document, span, notation, rows }: Props = $props();
  const errorId = $props.id();
  const isHex = $derived(notation === 'hex');
  /** What the box holds, if that cannot be read yet. It is kept with the bytes, through a reload too. */
  const unparsed = $derived.by(() => {
    const kept = document.unparsed;
    return kept?.notation === notation && kept.start === span.start ? kept : undefined;
  });
  let area = $state<HTMLTextAreaElement>()!;
  let note = $state<string>();
  /** What the visitor typed as escapes, which may be in some other notation. */
  let typed = $state('');
  /** The bytes that the box stands for. While they are unchanged, it keeps the visitor's spelling. */
  let spelt: Span & { bytes: Uint8Array };
  /** Any text is valid as escapes, so only what replaced the whole box is read as a paste. */
  let isPasted = false;
  const isWhole = ({ start, end }: Span): boolean => end - start === document.bytes.length;

  $effect(() => {
    const { bytes } = document;
    const { start, end } = span;
    if (spelt?.bytes === bytes && spelt.start === start && spelt.end === end) return;
    untrack(() => {
      const part = bytes.subarray(start, end);
      const isUtf8 = document.encoding.name.endsWith('TF-8');
      area.value = unparsed?.text ?? (isHex ? formatHex(part) : formatEscapes(part, isUtf8));
      spelt = { bytes, start, end: unparsed ? start + unparsed.length : end };
      note = undefined;
      typed = '';
      isPasted = unparsed?.isPasted ?? false;
    });
  });

  const isAllSelected = (): boolean =>
    area.selectionEnd - area.selectionStart === area.value.length;

  function onbeforeinput({ data }: InputEvent): void {
    if (isAllSelected()) isPasted = (data?.length ?? 0) > 1;
  }

  function oninput(): void {
    typed = isHex || isPasted ? '' : area.value;
    const { start, end } = spelt;
    try {
      const paste: Paste = typed
        ? { bytes: parseEscapes(typed), notation }
        : parseBytes(area.value, notation);
      if (isWhole(spelt) && paste.encoding) document.takePaste(paste);
      else document.editBytes(spelt, paste.bytes, true);
      spelt = { bytes: document.bytes, start, end: start + paste.bytes.length };
      const reading = paste.notation === notation ? '' : `Read as ${paste.notation}.`;
      note = `${reading} ${paste.note ?? ''}`.trim();
    } catch (thrown) {
      const text = area.value;
      const error = errorMessage(thrown);
      document.unparsed = { notation, start, length: end - start, text, error, isPasted };
    }
  }

  function isPlain(text: string): boolean {
    try {
      return parseBytes(text, 'escapes').notation === 'escapes';
    } catch {
      return false;
    }
  }

  /** A text area would turn a pasted CR into LF, so in plain text it goes in as its escape. */
  function keepCarriageReturns(event: ClipboardEvent): void {
    const pasted = event.clipboardData?.getData('text/plain');
    if (isHex || !pasted?.includes('\r') || (isAllSelected() && !isPlain(pasted))) return;
    event.preventDefault();
    isPasted &&= !isAllSelected();
    const escaped = pasted.replaceAll('\r', '\\r');
    area.setRangeText(escaped, area.selectionStart, area.selectionEnd, 'end');
    oninput();
  }
</script>

<InputArea
  bind:element={area}
  {document}
  {rows}
  aria-label={isHex ? 'Hex' : 'Text with escapes'}
  aria-invalid={unparsed !== undefined}
  aria-describedby={errorId}
  placeholder={isHex
    ? 'C3 A9, 0xC3,0xA9, c3a9, or the output of xxd, hexdump or od'
    : String.raw`\xC3\xA9, \u00E9, \u{E9}, U+00E9 or %C3%A9. Characters become UTF-8`}
  {onbeforeinput}
  {oninput}
  onpaste={keepCarriageReturns}
/>
<div id={errorId} role="status">
  {#if unparsed}<p class="bar foot danger invalid">{unparsed.error} The bytes are unchanged.</p>
  {:else if note}<p class="bar foot muted">{note}</p>{/if}
</div>
{#if isWhole(span) && mayBePaste(typed)}
  {@const props = { document, source: typed, explainsRefusal: false }}
  <Lazy quiet load={() => import('./PasteOffer.svelte')} {props} />
{/if}
