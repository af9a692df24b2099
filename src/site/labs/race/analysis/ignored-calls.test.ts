import { expect, test } from 'vitest';
import { runOf } from '../testing/runs.ts';
import { verdictOf } from '../../../../race/lab/story.ts';

const call = (name, path, errno) => ({
  name,
  result: errno ?? path,
  failed: errno !== undefined,
  line: `${name}(3, "${path}") = ${errno ?? 0}`,
  layers: [{ name: 'WASI' }],
});
const stat = (path, errno) => call('path_filestat_get', path, errno);

async function verdictWith(calls, changes, ...actions) {
  const { recording, spec } = await runOf({ buffer: 1024 }, ...actions);
  const frames = [...recording.frames, ...calls];
  return verdictOf({ ...recording, frames, ...changes }, spec.actions);
}

test('failures that are ignored after an interference are dangerous', async () => {
  const calls = [stat('a', 'ENOENT'), stat('b', 'ENOENT')];
  expect(await verdictWith(calls, {}, [3, { rename: '/data', to: '/moved' }])).toMatchObject({
    label: 'ignored failure',
    tone: 'danger',
    sentence: expect.stringMatching(/and finished, ignoring 2 failed calls \(ENOENT\)\.$/),
  });
  expect(await verdictWith(calls, {})).toMatchObject({ label: 'ignored failure', tone: 'warning' });
});

test('a call that is tried again, or a removal of what has gone, is not ignored', async () => {
  const calls = [stat('a', 'EINTR'), stat('a'), call('path_unlink_file', 'b', 'ENOENT')];
  expect((await verdictWith(calls, {})).label).toBe('complete');
});

test('a run that lists no directory is never complete', async () => {
  const unlisted = { fills: [], wanted: [] };
  expect((await verdictWith([], unlisted)).label).toBe('nothing listed');
  expect(await verdictWith([call('path_open', 'nope', 'ENOENT')], unlisted)).toMatchObject({
    tone: 'warning',
    sentence:
      'Undisturbed, the reader listed no directory and finished, ignoring 1 failed call (ENOENT).',
  });
});
