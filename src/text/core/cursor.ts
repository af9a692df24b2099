/** Gives the next item each time it is called, and then undefined for good. */
export type Reader<Item> = () => Item | undefined;

/**
 * A lazy iterator that can also peek and start again. Leaving a `for` loop early keeps its place.
 *
 * @example
 * ```ts
 * import { utf8 } from 'stdlab/text';
 *
 * const fields = utf8.from('a,b').split(',');
 * console.log(`${fields.peek()}`); // a
 * console.log(fields.toArray().length, fields.toArray().length); // 2 0
 * console.log(fields.reset().toArray().length); // 2
 * ```
 */
export class Cursor<Item> implements IterableIterator<Item> {
  readonly #open: () => Reader<Item>;
  #read: Reader<Item>;
  #peeked: Item | undefined;

  /** @internal */
  constructor(open: () => Reader<Item>) {
    this.#open = open;
    this.#read = open();
  }

  /** Takes the next item. */
  next(): IteratorResult<Item, undefined> {
    const value = this.#peeked ?? this.#read();
    this.#peeked = undefined;
    return { done: value === undefined, value } as IteratorResult<Item, undefined>;
  }

  /** The next item without taking it, or undefined at the end. */
  peek(): Item | undefined {
    return (this.#peeked ??= this.#read());
  }

  /** Goes back to the first item. */
  reset(): this {
    this.#read = this.#open();
    this.#peeked = undefined;
    return this;
  }

  /** Takes all the items that are left. */
  toArray(): Item[] {
    return [...this];
  }

  /** Lets `for...of` and spreading take the items. */
  [Symbol.iterator](): this {
    return this;
  }
}

/** A reader's items, each turned into another. */
export function mapReader<From, To>(read: Reader<From>, convert: (item: From) => To): Reader<To> {
  return () => {
    const item = read();
    return item === undefined ? undefined : convert(item);
  };
}
