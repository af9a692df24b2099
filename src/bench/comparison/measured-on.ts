import { formatSize } from '../format.ts';
import type { Comparable } from './compare.ts';

/** "10", or "10 to 1,000". */
function span(values: readonly number[]): string {
  return [...new Set([Math.min(...values), Math.max(...values)])].map(formatSize).join(' to ');
}

/** What some results were measured on, such as `100 inputs in turn`. Empty if they don't say. */
export function measuredOn(results: readonly Comparable[]): string {
  const has = (kind: Comparable['input']): boolean => results.some(({ input }) => input === kind);
  const lists = results.filter(({ input }) => input === 'list');
  const counts = lists.map(({ inputCount = 0 }) => inputCount);
  const isShort = lists.some(({ calls = 0 }, at) => calls < counts[at]);
  const inputs = [
    has('list') &&
      `${span(counts)} inputs in turn${isShort ? ' (a slow case had time for only some)' : ''}`,
    has('fresh') && 'input made afresh for each call',
    has('changing') && 'one set-up, whose values or results change from call to call',
    has('same') && !has('changing') && 'one input, the same for every call',
  ]
    .filter(Boolean)
    .join(', and on ');
  const sizes = [...new Set(results.flatMap(({ sweep }) => sweep?.size ?? []))];
  if (sizes.length === 0) return inputs;
  const [which, each] = sizes.length > 1 ? [`${sizes.length} sizes from`, 'each '] : ['size', ''];
  return `${which} ${span(sizes)}${inputs && `, ${each}with ${inputs}`}`;
}
