import * as v from 'valibot';
import { expect, test } from 'vitest';
import { searchTask } from '../race/contract.ts';
import { specOf } from '../race/testing/specs.ts';
import search from './run.ts';

/** All of it goes through the schemas that the page holds it to. */
async function searched(spec, action) {
  const events = [];
  const emit = (event) => events.push(v.parse(searchTask.event, event));
  const end = v.parse(searchTask.result, await search({ spec, action }, { emit }));
  const progress = events.filter(({ type }) => type === 'points');
  const outcomes = progress.flatMap((event) => event.outcomes);
  const points = progress.flatMap((event) => event.points).map((index) => outcomes[index]);
  return { plan: events[0], points, end };
}

test('a portable reader’s output is compared line by line', async () => {
  const spec = specOf('portable:list', ['a', 'b', 'c']);
  const { plan, points } = await searched(spec, { deleteTree: '/data' });
  expect(points.map(({ verdict }) => verdict).join(' ')).toBe(
    'harmless silent silent silent harmless harmless',
  );
  expect(plan.calls).toHaveLength(6);
  expect(points[3]).toMatchObject({ lacks: { count: 1, first: ['c'] }, adds: { count: 0 } });
  expect(points[0].complaint).toContain('FileNotFound');
});

test('half a copy is dangerous by its files alone', async () => {
  const { points } = await searched(specOf('guest:copy', ['a', 'b', 'c']), { deleteTree: '/data' });
  const files = points.flatMap(({ verdict, changes }) => (verdict === 'silent' ? changes : []));
  expect(files).toContainEqual({ path: '/data-copy/c', change: 'missing' });
});

test('a trap is told from a reported failure', async () => {
  const { points } = await searched(specOf('guest:list', ['a'], { policy: 'crash' }), {
    fail: 'EIO',
  });
  expect(points.slice(0, 2).map(({ exitCode }) => exitCode)).toEqual([1, null]);
});

test('says where the action could not be done', async () => {
  const { end, points } = await searched(specOf('portable:list', []), { deleteTree: '/nothing' });
  expect(end.actionErrors).toEqual(
    points.map(() => ({ error: expect.stringContaining('nothing') })),
  );
  expect(end.unproved).toEqual([expect.stringContaining('never took effect')]);
});

test.each([
  ['portable:list', 'quiet', ['silent']],
  ['portable:list', 'report', []],
  ['portable:delete-tree', 'report', []],
  ['guest:list', 'report', []],
])(
  'with no action, %s under the policy %s has the findings %j',
  async (reader, policy, verdicts) => {
    const { end } = await searched(
      specOf(reader, ['a', 'b', 'sub/c'], { policy, platform: 'linux' }),
    );
    expect([...new Set(end.findings.map(({ verdict }) => verdict))]).toEqual(verdicts);
    expect(end.unproved).toEqual([]);
  },
);
