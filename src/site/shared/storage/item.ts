import * as v from 'valibot';

/** The version of an item's `data`. It goes up, with a migration, when a lab's state changes shape. */
export const dataVersion = 1;

/** One stored thing: a draft, a named state, or a lab's own record. */
export const itemSchema = v.object({
  id: v.string(),
  /** `<lab>/<list>`, such as `play/drafts`. */
  shelf: v.string(),
  name: v.string(),
  /** When it was last written, in milliseconds since 1970. */
  updated: v.pipe(v.number(), v.minValue(0), v.maxValue(8.64e15)),
  /** Differs with each write, so that a tab can tell whether another has written since. */
  revision: v.string(),
  version: v.number(),
  data: v.unknown(),
});
export type Item = v.InferOutput<typeof itemSchema>;

export function newItem(shelf: string, name: string, data: unknown, id = randomId()): Item {
  return { id, shelf, name, updated: Date.now(), revision: randomId(), version: dataVersion, data };
}

/** `crypto.randomUUID` is missing on a site served over plain HTTP. */
export function randomId(): string {
  return [...crypto.getRandomValues(new Uint32Array(3))].map((n) => n.toString(36)).join('');
}
