/** In items sorted by key, the index of the first whose key is at least `least`. */
export function lowerBound<Item>(
  items: readonly Item[],
  least: number,
  keyOf: (item: Item) => number,
): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (keyOf(items[middle]) < least) low = middle + 1;
    else high = middle;
  }
  return low;
}
