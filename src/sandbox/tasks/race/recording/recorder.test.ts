import * as v from 'valibot';
import { expect, test } from 'vitest';
import { FileSystem } from '../../../../fs/index.ts';
import { raceLimits } from '../schemas.ts';
import { recordingSchema } from './schema.ts';
import { Recorder } from './recorder.ts';
import { ROOT } from './tree-history.ts';

const call = { name: 'read', result: '', errno: null, line: '', layers: [], values: {} };

/** The recordings of doing something up to a limit, and once more. The page must accept both. */
function atAndPast(limit, act) {
  return [limit, limit + 1].map((count) => {
    const recorder = new Recorder(new FileSystem(), '/data');
    act(recorder, count);
    const end = { ending: { exitCode: 0, trap: null, cutOff: null }, complaint: '' };
    const judgement = { verdict: 'harmless', against: null, ignored: [] };
    return v.parse(recordingSchema, { ...recorder.finish(), ...end, ...judgement });
  });
}

test('calls past the limit are left out', () => {
  const recordings = atAndPast(raceLimits.steps, (recorder, count) => {
    while (count-- > 0) if (recorder.admit()) recorder.addCall(call);
  });
  expect(recordings.map(({ isCut }) => isCut)).toEqual([false, true]);
});

test('names past the limit are left out', () => {
  const recordings = atAndPast(raceLimits.names, ({ tree }, count) => {
    while (--count > 0) tree.add({ parent: ROOT, name: `${count}` }, 'file', null);
  });
  expect(recordings.map(({ isCut }) => isCut)).toEqual([false, true]);
});

test('output past the limit is cut', () => {
  const recordings = atAndPast(raceLimits.outputLength, (recorder, count) => {
    recorder.print('x'.repeat(count - 3), false);
    recorder.print('bad', true);
  });
  expect(recordings.map(({ isOutputCut }) => isOutputCut)).toEqual([false, true]);
});
