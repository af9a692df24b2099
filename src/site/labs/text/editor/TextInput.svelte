<script lang="ts">
  import type { Span } from '../../../shared/ribbon/selection.ts';
  import type { TextDocument } from './document.svelte.ts';
  import InputArea from './InputArea.svelte';
  import { asTextAreaShows, ShownText, type Edit, type Range } from './shown-text.ts';

  interface Props {
    document: TextDocument;
    span: Span;
    label: string;
    rows: number;
    placeholder: string;
    /** Gets the offset just after what was written. */
    onedit?(offset: number): void;
    onselect?(span: Span): void;
    onfile(file: File): void;
  }

  const { document, span, label, rows, placeholder, onedit, onselect, onfile }: Props = $props();
  const shown = $derived(new ShownText(document.text, span));
  let area = $state<HTMLTextAreaElement>()!;
  /** `exact` is what is being written, where the text area would change its line ends. */
  let pending: { selected: Range; exact?: string } | undefined;
  /** The area is ahead of the bytes, with half a character that the encoding lacks. */
  let isComposing = false;

  const selectedRange = (): Range => [area.selectionStart, area.selectionEnd];

  $effect(() => show(area.selectionEnd));

  function show(caret: number): void {
    if (area.value === shown.value) return;
    area.value = shown.value;
    area.setSelectionRange(caret, caret);
  }

  /** The caret is kept by what follows it, as an encoding may write one letter as two. */
  function apply(edit: Edit, unitsAfter: number): void {
    const bytesAfter = document.bytes.length - edit.end;
    const isMade = document.edit(edit);
    show(shown.value.length - unitsAfter);
    if (isMade) onedit?.(document.bytes.length - bytesAfter);
  }

  /** Writes text in place of the selection without letting the text area see it first. */
  function insert(event: Event, inserted: string): void {
    event.preventDefault();
    const range = selectedRange();
    const before = document.content;
    const unitsAfter = area.value.length - range[1];
    apply({ ...shown.spanOf(range), inserted }, unitsAfter);
    const caret = area.value.length - unitsAfter;
    if (document.content !== before) area.setSelectionRange(caret, caret);
  }

  function onbeforeinput(event: InputEvent): void {
    const { inputType, data } = event;
    if (inputType === 'insertText' && data && /[\r\n\0]/.test(data)) return insert(event, data);
    if (isComposing) return;
    pending = { selected: selectedRange() };
    if (inputType === 'insertFromDrop') pending.exact = data!;
    if (inputType === 'insertLineBreak') pending.exact = shown.lineEndAt(area.selectionStart);
  }

  function oninput(event: Event): void {
    // An input that nothing announced, as from an extension, may be anywhere.
    const { selected = [shown.value.length, 0], exact } = pending ?? {};
    const edit = shown.editTo(area.value, selected, pending ? area.selectionEnd : 0);
    // A dead key shows its accent alone, and an input method its spelling, until the character is whole.
    isComposing = (event as InputEvent).isComposing === true && !document.canHold(edit);
    if (isComposing) return;
    const isExact = exact && asTextAreaShows(exact) === edit.inserted;
    pending = undefined;
    apply(isExact ? { ...edit, inserted: exact } : edit, area.value.length - area.selectionEnd);
  }

  function onpaste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData('text/plain');
    const file = event.clipboardData?.files[0];
    if (text) insert(event, text);
    else if (file) onfile(file);
  }

  function oncopy(event: ClipboardEvent): void {
    const { start, end } = shown.spanOf(selectedRange());
    if (start === end) return;
    event.clipboardData?.setData('text/plain', document.text.sliceBytes(start, end).toString());
    if (event.type === 'cut') insert(event, '');
    else event.preventDefault();
  }

  function reportSelection(): void {
    if (area.value === shown.value) onselect?.(shown.spanOf(selectedRange()));
  }
</script>

<InputArea
  bind:element={area}
  {document}
  aria-label={label}
  {rows}
  {placeholder}
  {onbeforeinput}
  {oninput}
  oncompositionend={(event) => isComposing && oninput(event)}
  {onpaste}
  {oncopy}
  oncut={oncopy}
  onpointerup={reportSelection}
  onkeyup={({ key }) => /^(Arrow|Home|End|Page)/.test(key) && reportSelection()}
/>
