import fc from 'fast-check';
import { expect, test } from 'vitest';
import { marksOf, runOf } from '../testing/runs.ts';
import { bufferAt, bufferRows, fieldsOf } from './buffer-rows.ts';
import { storyOf } from './story.ts';
import { outputAt } from './step-words.ts';
import { isRemovedAt, lastReshaping, treeRowsAt } from './tree-rows.ts';

const deletion = { deleteTree: '/data' };

test('marks follow the steps', async () => {
  const run = await runOf({}, [5, deletion]);
  expect(marksOf(run, 2)).toBe('');
  expect(marksOf(run, 5)).toBe('a:read b:read c:buffered d:buffered');
  expect(marksOf(run, 7)).toBe('a:read b:read c:stale d:buffered e:missed f:missed');
  expect(marksOf(run)).toBe('a:read b:read c:stale d:stale e:missed f:missed');
});

test('what is still buffered when the program fails is missed', async () => {
  const run = await runOf({ id: 'load-config', entries: 'a.conf b.conf' }, [4, deletion]);
  expect(marksOf(run)).toBe('a.conf:read b.conf:missed');
});

test('a directory keeps its entries when it is moved, and not when it is made again', async () => {
  const moved = await runOf({ entries: 'a' }, [1, { rename: '/data', to: '/there' }]);
  const rows = (run) =>
    treeRowsAt(run.recording.nodes, 2).map((row) => [row.path, row.note, isRemovedAt(row, 2)]);
  expect([1, 2, 5].map((step) => lastReshaping(moved.recording.nodes, step))).toEqual([0, 2, 2]);
  expect(marksOf(moved)).toBe('a:read');
  expect(rows(moved)).toEqual([
    ['/there', 'was data', false],
    ['/there/a', '', false],
  ]);
  expect(rows(await runOf({ entries: 'a' }, [1, { recreateDir: '/data' }]))).toEqual([
    ['/data', '', true],
    ['/data/a', '', true],
    ['/data', 'new', false],
  ]);
});

test('an entry renamed in the buffer is read under its old name', async () => {
  const run = await runOf({ entries: 'a b' }, [4, { rename: '/data/b', to: '/data/z' }]);
  expect(marksOf(run)).toBe('a:read z:old-name');
});

test('what lies in a directory that was never listed has no mark', async () => {
  expect(marksOf(await runOf({ entries: 'sub/a b' }, [1, deletion]))).toBe('sub:missed b:missed');
});

test('an entry is repeated within one listing, but not by a second listing', async () => {
  expect(marksOf(await runOf({ id: 'three-ways', entries: 'a' }))).toBe('a:read');
  const { recording } = await runOf({ entries: 'a b' });
  const [first] = recording.fills;
  recording.fills.push({ ...first, records: first.records.slice(-1) });
  expect(marksOf({ recording })).toBe('a:read b:repeated');
  expect(storyOf(recording).sentence).toContain('all 2 entries (1 more than once)');
});

test('a run that was cut has nothing marked missed', async () => {
  const { recording } = await runOf({}, [5, deletion]);
  expect(marksOf({ recording: { ...recording, isCut: true } })).not.toContain('missed');
});

test('whatever interferes, the marks agree with what the lister printed', async () => {
  const names = [...'abcdefghij'];
  const path = fc.constantFrom('/data', ...names.map((name) => `/data/${name}`));
  const action = fc.oneof(
    path.map((deleteTree) => ({ deleteTree })),
    fc.constantFrom({ recreateDir: '/data' }, { rename: '/data', to: '/x' }, { fail: 'EINTR' }),
    fc.constantFrom({ fail: 'ENOENT' }, { fail: 'EIO' }),
  );
  const settings = fc.record({
    entries: fc.subarray(names).map((some) => some.join(' ')),
    platform: fc.constantFrom('linux', 'freebsd-12', 'index-cookies'),
    policy: fc.constantFrom('crash', 'quiet', 'report'),
    buffer: fc.integer({ min: 1, max: 200 }),
  });
  const placed = fc.array(fc.tuple(fc.nat(14), action), { maxLength: 4 });
  const check = async (settings, placed) => {
    const run = await runOf(settings, ...placed.toSorted(([a], [b]) => a - b));
    const { nodes, output, lastStep } = run.recording;
    const expected = settings.entries.match(/\w/g)?.map((name) => {
      const line = output.find(({ text }) => text === `${name}\n`);
      const { removed } = nodes.find(({ places }) => places[0].name === name);
      return `${name}:${!line ? 'missed' : removed?.at < line.step ? 'stale' : 'read'}`;
    });
    expect(marksOf(run)).toBe(expected?.join(' ') ?? '');
    // Missing an entry is no fault where it was deleted first, so only this way round must hold.
    if (run.tone === 'danger')
      expect([run.recording.thrown, marksOf(run)]).toEqual([
        undefined,
        expect.stringMatching(/missed|stale/),
      ]);
    for (let step = 0; step <= lastStep; step++) {
      const { fill, cursor } = bufferAt(run.recording, step);
      const unread = fill ? bufferRows(fill).filter(({ offset }) => offset >= cursor) : [];
      const buffered = marksOf(run, step).match(/:buffered/g) ?? [];
      expect(buffered).toHaveLength(unread.filter(({ type }) => type === 'REG').length);
    }
  };
  await fc.assert(fc.asyncProperty(settings, placed, check), { seed: 5, numRuns: 150 });
});

test('a record’s fields are its bytes, with an odd name escaped', async () => {
  const [fill] = (await runOf({ entries: '\\xe9' })).recording.fills;
  const row = bufferRows(fill)[2];
  expect(row.name).toBe('\\xe9');
  expect(
    fieldsOf(fill, row)
      .slice(2)
      .map(({ name, bytes }) => [name, ...bytes]),
  ).toEqual([
    ['d_reclen', 24, 0],
    ['d_type', 8],
    ['name', 0xe9],
    ['padding', 0, 0, 0, 0],
  ]);
});

test('the piece of a record that ends a WASI buffer has a row of its own', () => {
  const fill = { format: 'wasi', bytes: new Uint8Array(10) };
  const [row] = bufferRows(fill);
  expect(row).toEqual({ offset: 0, length: 10 });
  expect(fieldsOf(fill, row).map(({ bytes }) => bytes.length)).toEqual([8, 2]);
});

test('output is shown up to the step, and only its tail until the end', () => {
  const output = [1, 2].map((step) => ({ step, isError: false, text: `${step}`.repeat(600) }));
  const shown = (step) => {
    const { pieces, isTail } = outputAt({ output, lastStep: 3 }, step);
    return [pieces.map(({ text }) => text.length), isTail];
  };
  expect([0, 1, 2, 3].map(shown)).toEqual([
    [[], false],
    [[600], false],
    [[1000], true],
    [[1200], false],
  ]);
});
