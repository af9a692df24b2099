const slots: unknown[] = [undefined];

// The first two are 0, but a compiler can't know that, so it must really store and really load.
const indexes = new Uint8Array(3);

/**
 * Returns its argument in a way that the optimiser can't see through. Wrap an input so that it
 * isn't treated as a constant, or a result that you don't return so that it is still computed. A
 * string is also read, which makes the engine join its pieces.
 *
 * @example
 * ```ts
 * import { Suite, blackBox } from 'stdlab/bench';
 *
 * const [result] = await new Suite().add('sine', () => Math.sin(blackBox(0.5))).run();
 * console.log(result.nsPerOp);
 * ```
 */
export function blackBox<Value>(value: Value): Value {
  if (typeof value === 'string' && value !== '') indexes[2] = value.charCodeAt(value.length >> 1);
  slots[indexes[0]] = value;
  const hidden = slots[indexes[1]] as Value;
  slots[0] = undefined;
  return hidden;
}
