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
  const isWhole = $derived(span.end - span.start === document.bytes.length);
  let area = $state<HTMLTextAreaElement>()!;
  let error = $state<string>();
  let note = $state<string>();
  /** What the visitor typed as escapes, which may be in some other notation. */
  let typed = $state('');
  /** The bytes that the visitor's own spelling stands for, which stays for as long as they do. */
  let spelt: { bytes: Uint8Array; span: Span } | undefined;

  /** Any text is valid as escapes, so only what was put in whole is read as a paste, and not an edit of ours. */
  let isPasted = false;

  $effect(() => {
    const { bytes } = document;
    const { start, end } = span;
    if (spelt?.bytes === bytes && spelt.span.start === start && spelt.span.end === end) return;
    const part = bytes.subarray(start, end);
    const isUtf8 = untrack(() => document.encoding.name.endsWith('TF-8'));
    area.value = isHex ? formatHex(part) : formatEscapes(part, isUtf8);
    spelt = { bytes, span };
    error = note = undefined;
    typed = '';
    isPasted = false;
  });

  const isAllSelected = (): boolean =>
    area.selectionEnd - area.selectionStart === area.value.length;

  function onbeforeinput({ data }: InputEvent): void {
    if (isAllSelected()) isPasted = (data?.length ?? 0) > 1;
  }

  function oninput(): void {
    typed = isHex || isPasted ? '' : area.value;
    try {
      const { start } = span;
      const paste: Paste = typed
        ? { bytes: parseEscapes(typed), notation }
        : parseBytes(area.value, notation);
      if (isWhole && paste.encoding) document.takePaste(paste);
      else document.editBytes(span, paste.bytes, true);
      spelt = { bytes: document.bytes, span: { start, end: start + paste.bytes.length } };
      error = undefined;
      const reading = paste.notation === notation ? '' : `Read as ${paste.notation}.`;
      note = `${reading} ${paste.note ?? ''}`.trim();
    } catch (thrown) {
      error = errorMessage(thrown);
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
    area.setRangeText(
      pasted.replaceAll('\r', '\\r'),
      area.selectionStart,
      area.selectionEnd,
      'end',
    );
    oninput();
  }
</script>

<InputArea
  bind:element={area}
  {document}
  {rows}
  aria-label={isHex ? 'Hex' : 'Text with escapes'}
  aria-invalid={error !== undefined}
  aria-describedby={errorId}
  placeholder={isHex
    ? 'C3 A9, 0xC3,0xA9, c3a9, or the output of xxd, hexdump or od'
    : String.raw`\xC3\xA9, \u00E9, \u{E9}, U+00E9 or %C3%A9. Characters become UTF-8`}
  {onbeforeinput}
  {oninput}
  onpaste={keepCarriageReturns}
/>
<p id={errorId} role="status" class:error>{error ? `${error} The bytes are unchanged.` : note}</p>
{#if isWhole && mayBePaste(typed)}
  <Lazy
    quiet
    load={() => import('./PasteOffer.svelte')}
    props={{
      source: typed,
      current: document.bytes,
      explainsRefusal: false,
      onread: (paste: Paste) => document.takePaste(paste),
    }}
  />
{/if}

<style>
  p:not(:empty) {
    padding: var(--space-1) var(--space-3);
    color: var(--text-muted);
    font-size: var(--size-xs);
  }

  p.error {
    background: var(--danger-tint);
    color: var(--danger);
  }
</style>
