import type { TextView } from '../../../text/index.ts';
import type { Selection, Span } from '../../shared/ribbon/selection.ts';
import { TextDocument } from './editor/document.svelte.ts';
import { contentOfString } from './editor/edits.ts';
import { scanOf, type Scanned } from './findings/scan.svelte.ts';
import { slicesAt } from './panels/cuts.ts';
import { Sliced } from './sliced.svelte.ts';
import type { Notation, PanelId, TextState } from './state.ts';
import { countingOf, type Totals } from './totals.ts';

/** A larger text fits in no link, and is not stored again just because the selection moved. */
const MAX_BYTES_WITH_SAVED_VIEW = 2 ** 20;

/** All that the inspector has open. What the visitor hasn't set stays undefined, and unsaved. */
export class Inspector {
  readonly document: TextDocument;
  /** The text to compare with. */
  readonly other: TextDocument;
  readonly fileName: string | undefined;
  readonly totals: Sliced<Totals>;
  readonly scanned: Sliced<Scanned>;
  notation = $state<Notation>();
  panel = $state<PanelId>();
  /** Scrolls the ribbon to a byte. */
  reveal: (offset: number) => void = () => {};
  #cut = $state<number>();
  #selection = $state.raw<Selection>();

  /** What the cut leaves in each unit, while its panel is open. */
  readonly slices = $derived.by(() => {
    const totals = this.panel === 'cut' && this.totals.current;
    return totals ? slicesAt(this.document.text, totals, this.cut) : undefined;
  });

  constructor(state: TextState) {
    this.document = new TextDocument({ bytes: state.bytes, reading: state.reading });
    this.document.unparsed = state.unparsed;
    this.other = new TextDocument(state.other ?? contentOfString(''));
    this.fileName = state.fileName;
    this.notation = state.notation;
    this.panel = state.panel;
    this.#cut = state.cut;
    this.#selection = state.selection;
    this.totals = new Sliced(() => countingOf(this.document.text));
    this.scanned = new Sliced(() => scanOf(this.document.text));
  }

  /** Never empty, and never past the end, whatever has happened to the text. */
  get selection(): Selection | undefined {
    const { start = 0, end = 0 } = this.#selection ?? {};
    return start < end && end <= this.document.bytes.length ? this.#selection : undefined;
  }

  set selection(selection: Selection | undefined) {
    this.#selection = selection;
  }

  /** How many units a slice keeps. */
  get cut(): number {
    return this.#cut ?? Math.min(10, this.document.bytes.length >> 1);
  }

  set cut(count: number) {
    this.#cut = count;
  }

  /** The whole characters of the selection, or else all the text. */
  get selectedText(): TextView {
    const { text } = this.document;
    const { start = 0, end = text.byteLength } = this.selection ?? {};
    return text.sliceBytes(text.floorCodePointBoundary(start), text.ceilCodePointBoundary(end));
  }

  get state(): TextState {
    const { document, other, fileName } = this;
    const kept = {
      ...document.content,
      fileName,
      other: other.text.isEmpty ? undefined : other.content,
    };
    // Unparsed input needs the notation and the selection to show again, so the view is kept with it.
    const { unparsed } = document;
    if (document.bytes.length > MAX_BYTES_WITH_SAVED_VIEW && !unparsed) return kept;
    const { notation, panel, selection } = this;
    return { ...kept, notation, panel, selection, cut: this.#cut, unparsed };
  }

  jumpTo({ start, end }: Span): void {
    this.selection = { start, end, lane: 'codePoint' };
    this.reveal(start);
  }
}
