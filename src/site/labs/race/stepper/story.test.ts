import { expect, test } from 'vitest';
import { numberedEntries } from '../setup/entries.ts';
import { runOf } from '../testing/runs.ts';
import { storyOf } from './story.ts';

const deletion = { deleteTree: '/data' };
const silently = 'and finished without an error';

test.each([
  [{ entries: '' }, [], 'success', 'Undisturbed, the program got no entries and finished.'],
  [{ entries: 'a' }, [], 'success', 'Undisturbed, the program got the only entry and finished.'],
  [
    { buffer: 23 },
    [],
    'info',
    'Undisturbed, the program missed all 6 entries and reported BufferTooSmall. The longest name needs a buffer of 24 bytes.',
  ],
  [
    { entries: numberedEntries(500), buffer: 1024 },
    [[10, deletion]],
    'danger',
    `After /data was deleted, the program got 30 of 500 entries (23 after their deletion) ${silently}, taking ENOENT for the end.`,
  ],
  [
    { id: 'unlink-all', platform: 'index-cookies' },
    [],
    'warning',
    'Undisturbed, the program got 4 of 6 entries and reported DirNotEmpty.',
  ],
  [
    { entries: 'a' },
    [[0, deletion]],
    'success',
    'After /data was deleted, the program missed the only entry and reported FileNotFound.',
  ],
  [
    {},
    [[2, { fail: 'EINTR' }]],
    'success',
    'After a call was failed with EINTR, the program got all 6 entries and finished.',
  ],
  [
    {},
    [[2, { fail: 'EXDEV' }]],
    'info',
    'After a call was failed with EXDEV, the program missed all 6 entries and crashed on an unexpected EXDEV.',
  ],
  [
    {},
    [[3, { writeFile: '/data/$&' }]],
    'success',
    `After /data/$& was added, the program got 6 of 7 entries ${silently}.`,
  ],
  [
    { entries: 'a \\xe9 c' },
    [
      [3, { deleteTree: Uint8Array.of(...Buffer.from('/data/'), 0xe9) }],
      [3, { rename: '/data/c', to: '/data/z' }],
    ],
    'success',
    'After /data/\\xe9 was deleted and /data/c was renamed to z, the program got all 3 entries (1 after its deletion, 1 after its renaming) and finished.',
  ],
  [
    {},
    [
      [1, { deleteTree: '/nothing' }],
      [99, deletion],
    ],
    'success',
    'With no action taking effect, the program got all 6 entries and finished.',
  ],
  [
    {},
    [...'abc'].map((name) => [1, { deleteTree: `/data/${name}` }]),
    'success',
    `After 3 actions, the program got 3 of 6 entries ${silently}.`,
  ],
  [
    { directory: '/nothing' },
    [],
    'info',
    'Undisturbed, the program listed no directory and reported FileNotFound.',
  ],
])('case %#', async (changes, actions, tone, sentence) => {
  expect(await runOf(changes, ...actions)).toMatchObject({ tone, sentence });
});

test.each([
  [{ exitCode: 2, trap: null }, 'bad', 'exited with 2, saying “bad”'],
  [{ exitCode: null, trap: 'unreachable' }, '', 'crashed (unreachable)'],
  [{ exitCode: null, trap: 'cut off at 5 steps', cutOff: 'steps' }, '', 'was cut off at 5 steps'],
])('a program’s ending is put in words: %j', async (ending, complaint, words) => {
  const { recording } = await runOf({});
  expect(
    storyOf({ ...recording, ending: { cutOff: null, ...ending }, complaint }).sentence,
  ).toContain(` and ${words}.`);
});

test.each([
  ['n'.repeat(250), 272],
  ['é'.repeat(100), 224],
  ['\\xe9'.repeat(165), 192],
])('the buffer that is advised is the smallest that works: %#', async (entries, buffer) => {
  const { sentence } = await runOf({ entries, buffer: buffer - 1 });
  expect(sentence).toContain(`needs a buffer of ${buffer} bytes.`);
  expect((await runOf({ entries, buffer })).label).toBe('undisturbed');
});

test('an injected EINVAL gets no advice about the buffer', async () => {
  expect((await runOf({}, [2, { fail: 'EINVAL' }])).sentence).toMatch(/BufferTooSmall\.$/);
});
