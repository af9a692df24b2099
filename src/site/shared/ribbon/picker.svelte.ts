import type { TextView } from '../../../text/index.ts';
import type { RibbonLayout } from './layout.ts';
import { navigate, unitAt } from './navigation.ts';
import { union, type LaneId, type Selection } from './selection.ts';

interface Owner {
  text(): TextView;
  selection(): Selection | undefined;
  /** `focus` is the byte that should be in view. */
  select(selection: Selection | undefined, focus?: number): void;
}

/** Turns the pointer and the keys into a selection. */
export class Picker {
  hovered = $state.raw<Selection>();
  /** The fixed and the moving end of the selection that this last made. */
  #ends: { anchor: Selection; head: Selection } | undefined;
  #isDragging = false;

  constructor(private readonly owner: Owner) {}

  get selection(): Selection | undefined {
    return this.owner.selection();
  }

  readonly onpointerdown = (event: PointerEvent): void => {
    // A finger may be about to scroll, so it picks by the click that follows.
    const unit = event.button === 0 && event.pointerType !== 'touch' && unitUnder(event);
    this.#isDragging = Boolean(unit);
    if (unit) this.#pickAt(unit, event.shiftKey);
  };

  readonly onclick = (event: MouseEvent): void => {
    const unit = unitUnder(event);
    if (unit && !this.#isDragging) this.#pickAt(unit, event.shiftKey);
    this.#isDragging = false;
  };

  readonly onpointerover = (event: PointerEvent): void => {
    if (event.pointerType === 'touch') return;
    this.hovered = unitUnder(event);
    this.#isDragging &&= event.buttons === 1;
    if (this.hovered && this.#isDragging) this.#pickAt(this.hovered, true);
  };

  readonly onpointerleave = (): void => {
    this.hovered = undefined;
  };

  press(event: KeyboardEvent, layout: RibbonLayout, rowsPerPage: number): void {
    if (event.key === 'Escape') return this.owner.select(undefined);
    if (event.altKey) return;
    const from = this.#currentEnds()?.head;
    const first = unitAt(layout.text, from?.start ?? 0, from?.lane ?? 'grapheme');
    const to = navigate(layout, from ?? first, event, rowsPerPage);
    if (!to) return;
    event.preventDefault();
    const head = !from && event.key.startsWith('Arrow') ? first : to;
    this.#pick(head, event.shiftKey, event.key === 'End' ? head.end - 1 : head.start);
  }

  #pickAt({ start, lane }: Selection, extend: boolean): void {
    this.#pick(unitAt(this.owner.text(), start, lane), extend, start);
  }

  #pick(head: Selection, extend: boolean, focus: number): void {
    const anchor = (extend && this.#currentEnds()?.anchor) || head;
    this.#ends = { anchor, head };
    this.owner.select(union(anchor, head), focus);
  }

  /** A selection that came from elsewhere has itself at both ends. */
  #currentEnds(): { anchor: Selection; head: Selection } | undefined {
    const { selection } = this;
    const own = this.#ends && union(this.#ends.anchor, this.#ends.head);
    if (selection && own?.start === selection.start && own.end === selection.end) return this.#ends;
    return selection && { anchor: selection, head: selection };
  }
}

function unitUnder({ target }: Event): Selection | undefined {
  const data = (target as Element).closest<HTMLElement>('[data-lane]')?.dataset;
  return data && { lane: data.lane as LaneId, start: Number(data.start), end: Number(data.end) };
}
