import * as v from 'valibot';
import { isSameState } from '../lab/same-state.ts';
import { parseWithBytes, stringifyWithBytes } from '../links/json-with-bytes.ts';
import { withDatabase } from './database.ts';
import { itemSchema, type Item } from './item.ts';

const format = 'stdlab-backup';
const version = 1;

export const largestBackupBytes = 256_000_000;

const headerSchema = v.object({ format: v.literal(format), version: v.number() });
const backupSchema = v.object({ items: v.array(itemSchema) });

/** All that this device has stored, from every lab, and any of `shown` that is not stored. */
export async function exportBackup(shown: Item[] = []): Promise<Blob> {
  const items = await withDatabase((database) => database.getAll('items')).catch((error) => {
    if (shown.length === 0) throw error;
    return [] as Item[];
  });
  for (const item of shown) {
    if (!items.some(({ data }) => isSameState(data, item.data))) items.push(item);
  }
  return backupOf(items);
}

export function backupOf(items: Item[]): Blob {
  const parts = items.map((item, index) => (index ? ',\n' : '') + stringifyWithBytes(item));
  const head = `{"format":"${format}","version":${version},"items":[\n`;
  const file = new Blob([head, ...parts, '\n]}\n'], { type: 'application/json' });
  if (file.size > largestBackupBytes) {
    throw new Error(`The backup would be ${overTheLimit}. Delete a large item first.`);
  }
  return file;
}

/** Adds a backup's items, all or none, and replaces nothing. Resolves to how many were new. */
export async function importBackup(file: Blob): Promise<number> {
  const items = await readBackup(file);
  return withDatabase(async (database) => {
    const { store, done } = database.transaction('items', 'readwrite');
    const addAll = async (): Promise<number> => {
      let added = 0;
      for (const item of items) {
        const present = await store.get(item.id);
        // An item that has changed since the backup is kept, with the older one beside it.
        const id = present ? `${item.id}@${item.revision}` : item.id;
        if (present?.revision === item.revision || (await store.count(id)) > 0) continue;
        await store.add({ ...item, id });
        added += 1;
      }
      return added;
    };
    const [added] = await Promise.all([addAll(), done]);
    return added;
  });
}

const overTheLimit = `over the limit of ${largestBackupBytes / 1e6} MB`;

async function readBackup(file: Blob): Promise<Item[]> {
  if (file.size > largestBackupBytes) throw new Error(`This file is ${overTheLimit}.`);
  const content = await file
    .arrayBuffer()
    .then((bytes) => parseWithBytes(new TextDecoder('utf-8', { fatal: true }).decode(bytes)))
    .catch(() => {
      throw new Error(
        'This file is not a stdlab backup, or is cut short: it is not valid JSON in UTF-8.',
      );
    });
  if (!v.is(headerSchema, content)) throw new Error('This file is not a stdlab backup.');
  if (content.version > version) {
    throw new Error('This backup was made by a newer stdlab. Update this copy to import it.');
  }
  const parsed = v.safeParse(backupSchema, content, { abortEarly: true });
  if (parsed.success) return parsed.output.items;
  throw new Error(`This backup is damaged at ${v.getDotPath(parsed.issues[0])}.`);
}
