import { checkNumber } from '../checks.ts';

/**
 * Hands out buffers and counts them. The JavaScript heap can't be measured in a browser, so only
 * what a case asks of this allocator is counted: its objects, arrays and strings are not.
 *
 * @example
 * ```ts
 * import { CountingAllocator, Suite, assertBudgets } from 'stdlab/bench';
 *
 * const allocator = new CountingAllocator();
 * const suite = new Suite().add('fill', () => allocator.allocate(64).fill(1), {
 *   counters: allocator.counters,
 *   budget: { counters: { bytesAllocated: 64, allocations: 1 } },
 * });
 * assertBudgets(await suite.run());
 * ```
 */
export class CountingAllocator {
  #bytesAllocated = 0;
  #allocations = 0;

  /** The running totals, ready to be a case's `counters`. */
  readonly counters: Readonly<Record<'bytesAllocated' | 'allocations', () => number>> = {
    bytesAllocated: () => this.#bytesAllocated,
    allocations: () => this.#allocations,
  };

  /** A new buffer of zeros. */
  allocate(byteLength: number): Uint8Array<ArrayBuffer> {
    checkNumber('byteLength', byteLength, 'a whole number of 0 or more');
    const bytes = new Uint8Array(byteLength);
    this.#bytesAllocated += byteLength;
    this.#allocations++;
    return bytes;
  }
}
