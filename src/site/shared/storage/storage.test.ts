import 'fake-indexeddb/auto';
import fc from 'fast-check';
import * as v from 'valibot';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { exportBackup, importBackup, largestBackupBytes } from './backup.ts';
import { withDatabase } from './database.ts';
import { Draft, findDraft } from './draft.ts';
import { newItem } from './item.ts';
import { Shelf } from './shelf.ts';

const shelf = new Shelf('play/drafts', v.unknown());
const contents = async () => (await shelf.list()).map(({ data }) => data).sort();
const clear = () => withDatabase((database) => database.clear('items'));

beforeEach(clear);
afterEach(() => vi.restoreAllMocks());

const draftOf = (data) => new Draft(newItem(shelf.name, '', data));
const save = (draft, data) => (draft.change('', data), draft.save());

describe('a draft', () => {
  test('stays one item, however fast it is saved', async () => {
    const draft = draftOf('');
    await Promise.all(['a', 'ab', 'abc'].map((text) => save(draft, text)));
    expect(await contents()).toEqual(['abc']);
  });

  test('that two tabs change becomes one for each', async () => {
    await draftOf('shared').save();
    const [left, right] = [await findDraft(shelf.name), await findDraft(shelf.name)];
    await Promise.all([save(left, 'left 1'), save(right, 'right 1')]);
    await Promise.all([save(left, 'left 2'), save(right, 'right 2')]);
    expect(await contents()).toEqual(['left 2', 'right 2']);
    expect((await findDraft(shelf.name, left.item.id)).item.data).toBe('left 2');
  });

  test('is stored again only once another tab has replaced or deleted it', async () => {
    const mine = draftOf('mine');
    expect([await mine.save(), await mine.save()]).toEqual([true, false]);
    await save(await findDraft(shelf.name), 'theirs');
    await mine.save();
    expect(await contents()).toEqual(['mine', 'theirs']);
    await shelf.delete(mine.item.id);
    await mine.save();
    expect(await contents()).toEqual(['mine', 'theirs']);
  });

  test('reports a full store, and is saved once there is room', async () => {
    const draft = draftOf('first');
    await draft.save();
    vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementationOnce(() => {
      throw new DOMException('', 'QuotaExceededError');
    });
    await expect(save(draft, 'second')).rejects.toThrow('storage is full');
    await save(draft, 'third');
    expect(await contents()).toEqual(['third']);
  });
});

test('an item that is damaged or newer is named, not opened', () => {
  const strings = new Shelf('play/named', v.string());
  expect(() => strings.read(newItem('play/named', 'mine', 1))).toThrow('"mine" is damaged');
  expect(() => strings.read({ ...newItem('play/named', 'mine', ''), version: 2 })).toThrow('newer');
});

describe('a backup', () => {
  test('restores everything, bytes too, and only once', async () => {
    const item = await shelf.put('é', { bytes: Uint8Array.of(0xff, 0), half: '\ud800' });
    const file = await exportBackup();
    await clear();
    expect([await importBackup(file), await importBackup(file)]).toEqual([1, 0]);
    expect(await shelf.list()).toEqual([item]);
  });

  test('holds what is shown, and once if that is stored', async () => {
    await shelf.put('', 'stored');
    const file = await exportBackup([draftOf('stored').item, draftOf('shown').item]);
    await clear();
    await importBackup(file);
    expect(await contents()).toEqual(['shown', 'stored']);
  });

  test('replaces nothing that has changed since', async () => {
    const { id } = await shelf.put('', 'old');
    const file = await exportBackup();
    await shelf.put('', 'new', id);
    expect([await importBackup(file), await importBackup(file)]).toEqual([1, 0]);
    expect(await contents()).toEqual(['new', 'old']);
  });

  test('opens with a byte order mark, and in another encoding says what it needs', async () => {
    await shelf.put('', 'é');
    const text = await (await exportBackup()).text();
    await clear();
    for (const encoding of ['utf16le', 'latin1']) {
      await expect(importBackup(new Blob([Buffer.from(text, encoding)]))).rejects.toThrow('UTF-8');
    }
    await importBackup(new Blob([`\uFEFF${text}`]));
    expect(await contents()).toEqual(['é']);
  });

  test.each([
    ['', 'not valid JSON'],
    ['[]', 'not a stdlab backup'],
    ['{"format":"stdlab-backup","version":2}', 'newer stdlab'],
    ['{"format":"stdlab-backup","version":1,"items":[{"id":1}]}', 'damaged at items.0.id'],
  ])('refuses %j', async (text, message) => {
    await expect(importBackup(new Blob([text]))).rejects.toThrow(message);
  });

  test('is refused by its size only past the limit', async () => {
    const claiming = (size) => Object.defineProperty(new Blob(['[]']), 'size', { value: size });
    await expect(importBackup(claiming(largestBackupBytes))).rejects.toThrow('not a stdlab backup');
    await expect(importBackup(claiming(largestBackupBytes + 1))).rejects.toThrow('256 MB');
  });

  test('that is damaged anywhere is imported whole or refused in words', async () => {
    await shelf.put('one', { bytes: Uint8Array.of(1, 2, 3) });
    await shelf.put('two', 'text');
    const text = await (await exportBackup()).text();
    await fc.assert(
      fc.asyncProperty(fc.nat(text.length), fc.nat(8), fc.string(), async (at, cut, inserted) => {
        await clear();
        const damaged = new Blob([text.slice(0, at), inserted, text.slice(at + cut)]);
        const result = await importBackup(damaged).catch((error) => error);
        const stored = await withDatabase((database) => database.count('items'));
        if (result instanceof Error) expect(result.message).toMatch(/^This (file|backup) /);
        expect(stored).toBe(result instanceof Error ? 0 : 2);
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});
