import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { Item } from './item.ts';

interface Stores extends DBSchema {
  items: { key: string; value: Item; indexes: { byShelf: [shelf: string, updated: number] } };
}

type Database = IDBPDatabase<Stores>;

let opening: Promise<Database> | undefined;

/** Runs `work` on the database. Any failure becomes an error whose message is for the visitor. */
export async function withDatabase<T>(work: (database: Database) => Promise<T>): Promise<T> {
  try {
    return await work(await (opening ??= open()));
  } catch (cause) {
    opening = undefined;
    throw new Error(explain(cause), { cause });
  }
}

/** The keys of one shelf in the `byShelf` index, oldest first. */
export function shelfRange(shelf: string): IDBKeyRange {
  return IDBKeyRange.bound([shelf, -Infinity], [shelf, Infinity]);
}

async function open(): Promise<Database> {
  const database = await openDB<Stores>('stdlab', 1, {
    upgrade(created) {
      const items = created.createObjectStore('items', { keyPath: 'id' });
      items.createIndex('byShelf', ['shelf', 'updated']);
    },
    // A newer version in another tab must be able to upgrade.
    blocking: () => database.close(),
    // The visitor has cleared the site's data.
    terminated: () => (opening = undefined),
  });
  return database;
}

function explain(cause: unknown): string {
  const name = cause instanceof Error ? cause.name : '';
  return (
    {
      QuotaExceededError:
        "This browser's storage is full. To make room, delete something under Saved.",
      VersionError: 'The storage here belongs to a newer stdlab.',
    }[name] ?? "This browser's storage is blocked."
  );
}

let asking: Promise<boolean> | undefined;

/** Whether the browser has promised not to clear this site's storage by itself. */
export async function isPersistent(): Promise<boolean> {
  // Only a secure origin has `navigator.storage`.
  return (await navigator.storage?.persisted().catch(() => false)) ?? false;
}

/** Asks for that promise, once a visit. Firefox asks the visitor in turn, who may never answer. */
export async function askToPersist(): Promise<boolean> {
  return (await (asking ??= navigator.storage?.persist().catch(() => false))) ?? false;
}
