import * as v from 'valibot';
import { expect, test } from 'vitest';
import { specOf } from '../../../race/testing/specs.ts';
import { sweepTask } from './contract.ts';
import run from './run.ts';

async function swept(spec, action) {
  const events = [];
  const emit = (event) => events.push(v.parse(sweepTask.event, event));
  const end = v.parse(sweepTask.result, await run({ spec, action }, { emit }));
  const [plan, ...progress] = events;
  const outcomes = progress.flatMap((event) => event.outcomes);
  const points = progress.flatMap((event) => event.points).map((index) => outcomes[index]);
  return { plan, points, end };
}

test('a portable reader’s output is compared line by line', async () => {
  const spec = specOf('portable:list', ['a', 'b', 'c']);
  const { plan, points } = await swept(spec, { deleteTree: '/data' });
  const kinds = ['error', 'dangerous', 'dangerous', 'dangerous', 'same', 'same'];
  expect(points.map(({ kind }) => kind)).toEqual(kinds);
  expect(plan.calls).toHaveLength(6);
  expect(points[3]).toMatchObject({ lacks: { count: 1, first: ['c'] }, adds: { count: 0 } });
  expect(points[0].adds.first[0]).toContain('FileNotFound');
});

test('half a copy is dangerous by its files alone', async () => {
  const spec = specOf('guest:copy', ['a', 'b', 'c']);
  const { points } = await swept(spec, { deleteTree: '/data' });
  const files = points.flatMap(({ kind, files }) => (kind === 'dangerous' ? files.first : []));
  expect(files).toContain('/data-copy/c is missing');
});

test('a trap is told from a reported failure', async () => {
  const spec = specOf('guest:list', ['a'], { policy: 'crash' });
  const { points } = await swept(spec, { fail: 'EIO' });
  expect(points.slice(0, 2).map(({ kind }) => kind)).toEqual(['error', 'trap']);
});

test('says where the action could not be done', async () => {
  const { end, points } = await swept(specOf('portable:list', []), { deleteTree: '/nothing' });
  expect(end.failures).toEqual({ count: points.length, error: expect.stringContaining('nothing') });
});
