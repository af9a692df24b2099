import { Cursor } from '../core/cursor.ts';
import type { Source } from '../core/source.ts';
import type { Encoding } from '../encodings/encoding.ts';
import { GraphemeWalk } from '../segmentation/graphemes.ts';
import { TextView, type Validity } from './text-view.ts';

/**
 * All the graphemes of a view, forwards. A plain cursor calls a different reader for each kind of
 * item, which an engine cannot inline into the caller's loop. This one's `next` it can.
 */
export class GraphemeCursor<Kind extends Validity> extends Cursor<TextView<Kind>> {
  readonly #encoding: Encoding;
  readonly #validity: Kind;
  readonly #source: Source;
  #walk: GraphemeWalk;
  #peeked: TextView<Kind> | undefined;

  constructor(text: TextView<Kind>) {
    super(() => () => undefined);
    this.#encoding = text.encoding;
    this.#validity = text.validity;
    this.#source = text.source;
    this.#walk = new GraphemeWalk(this.#source, 0);
  }

  override next(): IteratorResult<TextView<Kind>, undefined> {
    let value = this.#peeked;
    const walk = this.#walk;
    if (value !== undefined) this.#peeked = undefined;
    else if (walk.advance()) {
      value = new TextView(this.#encoding, this.#validity, this.#source, walk.start, walk.end);
    }
    return { done: value === undefined, value } as IteratorResult<TextView<Kind>, undefined>;
  }

  override peek(): TextView<Kind> | undefined {
    return (this.#peeked = this.next().value);
  }

  override reset(): this {
    this.#walk = new GraphemeWalk(this.#source, 0);
    this.#peeked = undefined;
    return this;
  }
}
