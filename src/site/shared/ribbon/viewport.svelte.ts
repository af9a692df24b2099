import type { Place, ScrollMap } from './scroll-map.ts';

const pauseMilliseconds = 200;

/**
 * What part of the ribbon is in view. A small scroll moves the rows by just as much, however
 * squeezed the scroll bar is, and the bar is put right in the next pause. A large one is a jump.
 */
export class Viewport {
  height = $state(0);
  element: HTMLElement | undefined;
  /** In bytes, so that it holds through an edit or a change of width. */
  #anchor = $state.raw({ offset: 0, into: 0 });
  #scrollTop = $state(0);
  #pause: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly map: () => ScrollMap) {}

  readonly #place = $derived.by(() => {
    const map = this.map();
    return map.move(map.placeOf(this.#anchor.offset), this.#anchor.into, this.height);
  });

  /** The rows to draw, and where they begin in the scrolled content. */
  readonly shown = $derived.by(() => {
    const { rows, above } = this.map().rowsIn(this.#place, this.height);
    return { rows, top: this.#scrollTop - above };
  });

  readonly onscroll = (): void => {
    const map = this.map();
    const scrollTop = Math.max(0, this.element!.scrollTop);
    const pixels = scrollTop - this.#scrollTop;
    if (pixels === 0) return;
    const isAtAnEnd = scrollTop < 1 || scrollTop + this.height > map.height - 1;
    const isJump = isAtAnEnd || Math.abs(pixels) > Math.max(2 * this.height, 1000);
    this.#goTo(isJump ? map.placeAt(scrollTop) : this.#place, isJump ? 0 : pixels);
    this.#scrollTop = scrollTop;
    if (!('onscrollend' in window)) {
      clearTimeout(this.#pause);
      this.#pause = setTimeout(this.alignScrollBar, pauseMilliseconds);
    }
  };

  readonly alignScrollBar = (): void => {
    if (!this.element) return;
    const wanted = this.map().scrollTopOf(this.#place);
    if (Math.abs(wanted - this.#scrollTop) < 1) return;
    this.element.scrollTop = wanted;
    this.#scrollTop = this.element.scrollTop;
  };

  /** Scrolls no further than it takes to show the whole row that holds a byte. */
  reveal(offset: number): void {
    const map = this.map();
    const { rowHeight } = map.layout;
    const { rows, top } = this.shown;
    const index = rows.findIndex((row) => row.start <= offset && offset < row.end);
    const y = top - this.#scrollTop + index * rowHeight;
    const lowest = Math.max(0, this.height - rowHeight);
    if (index >= 0 && y >= 0 && y <= lowest) return;
    this.#goTo(map.placeOf(offset), index < 0 ? -lowest / 3 : y < 0 ? 0 : -lowest);
    this.alignScrollBar();
  }

  #goTo(from: Place, pixels: number): void {
    const map = this.map();
    const { row, into } = map.rowAt(map.move(from, pixels, this.height));
    this.#anchor = { offset: row.start, into };
  }
}
