import { shelfRange, withDatabase } from './database.ts';
import { newItem, type Item } from './item.ts';

/** The draft with this id if it is still on the shelf, and otherwise the newest one. */
export function findDraft(shelf: string, id: string | undefined): Promise<Item | undefined> {
  return withDatabase(async (database) => {
    const own = id === undefined ? undefined : await database.get('items', id);
    if (own?.shelf === shelf) return own;
    const index = database.transaction('items').store.index('byShelf');
    return (await index.openCursor(shelfRange(shelf), 'prev'))?.value;
  });
}

/** One line of work, saved as it changes. If another tab changes it too, each keeps its own copy. */
export class Draft {
  /** The last write that this tab made or read. */
  #known: Pick<Item, 'id' | 'revision'> | undefined;

  constructor(
    private readonly shelf: string,
    continued?: Item,
  ) {
    this.#known = continued;
  }

  /** Resolves to the id under which the draft now stands. */
  save(name: string, data: unknown): Promise<string> {
    return withDatabase(async (database) => {
      const { store, done } = database.transaction('items', 'readwrite');
      const write = async (): Promise<string> => {
        // Waits for this tab's earlier saves, so that `#known` is read after they have set it.
        await store.count('');
        const known = this.#known;
        const isUntouched = known && (await store.get(known.id))?.revision === known.revision;
        const item = newItem(this.shelf, name, data, isUntouched ? known.id : undefined);
        await store.put(item);
        this.#known = { id: item.id, revision: item.revision };
        return item.id;
      };
      const [id] = await Promise.all([write(), done]);
      return id;
    });
  }
}
