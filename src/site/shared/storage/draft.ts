import * as v from 'valibot';
import { parseWithBytes, stringifyWithBytes } from '../links/json-with-bytes.ts';
import { shelfRange, withDatabase } from './database.ts';
import { itemSchema, newItem, randomId, type Item } from './item.ts';

/** A draft as one tab has it. Another tab may since have stored something else under its id. */
export class Draft {
  #isBorrowed = false;

  /** @param known The stored revisions that `item` follows from, and so may replace. */
  constructor(
    public item: Item,
    public known = [item.revision],
  ) {}

  /**
   * Opens an item that a sleeping tab may also show. If it is too large for that tab to keep a copy
   * of, it is left as it is, and the first change here goes to a new draft.
   */
  static borrow(item: Item): Draft {
    const draft = new Draft(item);
    draft.#isBorrowed = !fitsInTab(item);
    return draft;
  }

  change(name: string, data: unknown): void {
    this.item = newItem(this.item.shelf, name, data, this.#isBorrowed ? undefined : this.item.id);
    this.#isBorrowed = false;
  }

  /** Stores `item`, under a new id if another tab has written to its own. Says if it wrote. */
  save(): Promise<boolean> {
    return withDatabase(async (database) => {
      const { store, done } = database.transaction('items', 'readwrite');
      const write = async (): Promise<boolean> => {
        const stored = (await store.get(this.item.id))?.revision;
        const { revision } = this.item;
        const isTaken = stored && stored !== revision && !this.known.includes(stored);
        if (isTaken) this.item = { ...this.item, id: randomId() };
        // The old revision stays known, since the write may fail.
        this.known = [stored ?? revision, revision];
        if (stored !== revision) await store.put(this.item);
        return stored !== revision;
      };
      return (await Promise.all([write(), done]))[0];
    });
  }
}

/** The draft with this id, or with none given, the newest on the shelf. */
export async function findDraft(shelf: string, id?: string): Promise<Draft | undefined> {
  const item = await withDatabase(async (database) => {
    if (id) return database.get('items', id);
    const index = database.transaction('items').store.index('byShelf');
    return (await index.openCursor(shelfRange(shelf), 'prev'))?.value;
  });
  if (item?.shelf !== shelf) return undefined;
  return id ? new Draft(item) : Draft.borrow(item);
}

/**
 * A tab's own copy of its draft, for its next page. Unlike IndexedDB, session storage can be written
 * as a page goes, and no other tab can reach it.
 */
export type TabCopy = v.InferOutput<typeof tabCopySchema>;

const tabCopySchema = v.object({
  draft: v.pipe(
    v.object({ item: itemSchema, known: v.array(v.string()) }),
    v.transform(({ item, known }) => new Draft(item, known)),
  ),
  /** The history entry that showed it. */
  entry: v.string(),
  isSaved: v.boolean(),
});

/** Session storage holds five million characters, and bytes grow by a third as text. */
const MAX_COPIED_BYTES = 3_000_000;

const fitsInTab = (item: Item): boolean => bytesIn(item) <= MAX_COPIED_BYTES;

/** Replaces the tab's copy, or removes it. Says whether it now has one. */
export function writeTabCopy(shelf: string, copy?: TabCopy): boolean {
  try {
    sessionStorage.removeItem(`stdlab:${shelf}`);
    if (!copy || !fitsInTab(copy.draft.item)) return false;
    sessionStorage.setItem(`stdlab:${shelf}`, stringifyWithBytes(copy));
    return true;
  } catch {
    return false;
  }
}

export function readTabCopy(shelf: string): TabCopy | undefined {
  try {
    return v.parse(tabCopySchema, parseWithBytes(sessionStorage.getItem(`stdlab:${shelf}`)!));
  } catch {
    return undefined;
  }
}

function bytesIn(value: unknown): number {
  if (value instanceof Uint8Array || typeof value === 'string') return value.length;
  return Object.values(value ?? {}).reduce((sum: number, part) => sum + bytesIn(part), 0);
}
