import 'fake-indexeddb/auto';
import * as v from 'valibot';
import { beforeEach, expect, it } from 'vitest';
import { Shelf } from '../../../shared/storage/shelf.ts';
import { runOf, timed } from '../testing/runs.ts';
import { MAX_UNPINNED_RUNS, RunHistory } from './history.svelte.ts';

const shelf = new Shelf('bench/runs', v.unknown());

beforeEach(async () => {
  for (const { id } of await shelf.list()) await shelf.delete(id);
});

it('keeps one baseline per case, also when another tab pinned it', async () => {
  const [first, second, other, latest] = ['A', 'A', 'B', 'A'].map((name) =>
    runOf([timed(name, 5)]),
  );
  const [history, otherTab] = [new RunHistory(), new RunHistory()];
  for (const run of [first, second, other]) await history.add(run);
  await otherTab.setPinned(first, true);
  await otherTab.setPinned(other, true);
  await history.setPinned(second, true);
  expect(history.runs.filter(({ pinned }) => pinned).map(({ id }) => id)).toEqual([
    other.id,
    second.id,
  ]);
  expect(history.baselineFor(latest).id).toBe(second.id);
  expect(history.baselineFor(second)).toBeUndefined();
});

it('has one baseline after a deleted one is brought back', async () => {
  const [first, second] = [runOf([timed('A', 5)], { pinned: true }), runOf([timed('A', 5)])];
  const history = new RunHistory();
  await history.add(first);
  await history.delete(first);
  await history.setPinned(second, true);
  await history.add(first);
  expect(history.runs.map(({ pinned }) => pinned)).toEqual([false, true]);
});

it('keeps a baseline for each program that is called A', async () => {
  const runs = ['one()', 'other()'].map((code) => runOf([timed('A', 5)], { code, pinned: true }));
  const history = new RunHistory();
  for (const run of runs) await history.add(run);
  for (const { code, id } of runs) {
    expect(history.baselineFor(runOf([timed('A', 5)], { code })).id).toBe(id);
  }
});

it('drops the oldest unpinned run only past the limit', async () => {
  const runs = Array.from({ length: MAX_UNPINNED_RUNS + 2 }, (_, index) =>
    runOf([timed('A', 5)], { pinned: index === 0 }),
  );
  for (const run of runs.slice(0, -2)) await shelf.put('A', run, run.id);
  const history = new RunHistory();
  await history.add(runs.at(-2));
  expect(await shelf.list()).toHaveLength(MAX_UNPINNED_RUNS + 1);
  await history.add(runs.at(-1));
  const kept = (await shelf.list()).map(({ id }) => id);
  expect(runs.filter(({ id }) => !kept.includes(id))).toEqual([runs[1]]);
});

it('reports a damaged run, leaves it in storage, and opens the others', async () => {
  await shelf.put('old', { measurements: 7 });
  const history = new RunHistory();
  await history.add(runOf([timed('A', 5)]));
  expect(history.runs).toHaveLength(1);
  expect(history.unreadable).toEqual(['"old" is damaged and cannot be opened.']);
  expect(await shelf.list()).toHaveLength(2);
});
