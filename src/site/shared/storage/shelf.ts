import * as v from 'valibot';
import { shelfRange, withDatabase } from './database.ts';
import { dataVersion, newItem, type Item } from './item.ts';

/**
 * A list of things of one shape, kept on this device and included in a backup. Each method rejects
 * with a message for the visitor when storage is full or blocked.
 */
export class Shelf<Data> {
  /** @param name `<lab>/<list>`, such as `bench/runs`. */
  constructor(
    readonly name: string,
    private readonly schema: v.GenericSchema<unknown, Data>,
  ) {}

  /** Newest first. */
  async list(): Promise<Item[]> {
    const items = await withDatabase((database) =>
      database.getAllFromIndex('items', 'byShelf', shelfRange(this.name)),
    );
    return items.reverse();
  }

  /** An item's data. Throws if it is damaged, or from a newer version. */
  read(item: Item): Data {
    if (item.version > dataVersion) {
      throw new Error(`"${item.name}" was saved by a newer stdlab. Update this copy to open it.`);
    }
    const parsed = v.safeParse(this.schema, item.data, { abortEarly: true });
    if (!parsed.success) throw new Error(`"${item.name}" is damaged and cannot be opened.`);
    return parsed.output;
  }

  /** Adds an item, or replaces the one with this `id`. The data must be plain: no Svelte proxy. */
  async put(name: string, data: Data, id?: string): Promise<Item> {
    const item = newItem(this.name, name, data, id);
    await withDatabase((database) => database.put('items', item));
    return item;
  }

  delete(id: string): Promise<void> {
    return withDatabase((database) => database.delete('items', id));
  }
}
