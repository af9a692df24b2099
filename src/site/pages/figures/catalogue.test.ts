import { readFileSync } from 'node:fs';
import { globSync } from 'tinyglobby';
import { describe, expect, test } from 'vitest';
import { drawCatalogue } from './draw.ts';

const figures = await drawCatalogue();

/** The labels of the states whose sentence or picture has this text. */
const statesWith = (name, text) =>
  figures
    .get(name)
    .frames.filter(({ summary, picture }) =>
      (summary + picture).replace(/<[^>]*>/g, '').includes(text),
    )
    .map(({ label }) => label);

const beforeCalls = (...calls) => calls.map((call) => `before call ${call}`);

test('every figure is placed in a guide', () => {
  const guides = globSync('content/guides/*.md').map((file) => readFileSync(file, 'utf8'));
  const placed = [...guides.join('').matchAll(/^```figure (\S+)/gm)].map(([, name]) => name);
  expect(new Set(placed)).toEqual(new Set(figures.keys()));
});

test('drawing again gives the same frames, so that a build can be repeated', async () => {
  expect(await drawCatalogue()).toEqual(figures);
});

// The libraries draw the figures, and the captions are written. A change to one must not belie the other.
describe('what a caption points at is in its figure', () => {
  test.each([
    ['three-cuts', 'two change a character', ['6 bytes', '11 bytes']],
    ['printed-name', '“th�”', ['thé, Latin-1', 'thè, Latin-1']],
    ['printed-name', 'opens', ['thé, UTF-8']],
    ['flip-a-bit', 'is back in step at byte 2', ['byte 1, bit 1']],
    ['wrong-encoding', 'GrÃ¼ÃŸe', ['Windows-1252']],
    ['false-line-break', '2 lines', ['UTF-16LE', 'UTF-32LE']],
    ['fields-in-place', 'offset 12', ['UTF-32LE']],
    ['two-spellings', 'not equal', ['As typed']],
    ['case-folding', 'are equal', ['Folded']],
    ['sorting-letters', 'a, B, o, z, ä, ö', ['Swedish']],
    ['stale-batch', 'So does c', ['5: next']],
    ['buffer-size', 'EINVAL', ['16 bytes', '24 bytes', '32 bytes']],
    ['two-cookies', '0 left', ['9: unlink them']],
    ['quiet-end', '2 of 5', beforeCalls(4)],
    ['reported-removal', 'no error', beforeCalls(6)],
    ['reported-removal', 'silent', []],
    ['end-or-removal', 'cannot', ['FreeBSD 12']],
    ['four-traces', 'the system answers ENOENT.', ['next read']],
    ['four-traces', 'Zig next and Node end quietly', ['result']],
    ['four-sizes', 'Every loop sees all', ['10']],
    ['four-sizes', '153, error', ['2,000']],
    ['unread-errors', 'saved!', beforeCalls(1, 2, 3)],
    ['rising-errno', 'success', ['EINTR']],
    ['falling-errnos', 'FileNotFound', ['openat']],
    ['falling-errnos', 'DirNotFound', ['getdents64']],
    ['check-then-write', 'ledger holds “my report”', beforeCalls(2)],
    ['exclusive-create', 'ledger holds “precious”', beforeCalls(1, 2, 3)],
    ['killed-save', 'empty', ['after call 1']],
    ['lost-update', 'ends as 2', beforeCalls(4, 5, 6, 7)],
    ['two-orders', 'wrong', beforeCalls(4, 5, 6, 7)],
    ['every-gap', '0 of 4', ['Plain']],
    ['every-gap', '2 of 4', ['Rename']],
    ['every-gap', '3 of 4', ['Sync and rename']],
    ['every-gap', '4 of 4', ['With a lock']],
    ['unsynced-save', 'may be empty, NULs or “new”', ['after renameat']],
    ['unsynced-save', 'not synced', ['after write', 'after close', 'after renameat']],
    ['synced-save', 'may be', []],
    ['synced-save', 'not synced', ['after write']],
    ['synced-save', 'is “new”', ['after renameat']],
    ['two-tasks', 'ends as 2', beforeCalls(4, 5, 6)],
    ['two-saves', 'mixed', ['In place', 'One draft']],
    ['two-saves', 'a save fails', ['One draft']],
    ['two-saves', 'the older', ['In place', 'One draft', 'A draft each']],
    ['two-saves', 'one way', ['Queued']],
    ['move-with-overwrite', 'old does not exist', beforeCalls(2, 3, 4, 5)],
    ['stale-lock', 'Both', beforeCalls(3)],
    ['same-function-twice', 'faster', []],
    ['same-function-twice', 'slower', []],
    ['crossing-sizes', 'Search wins', ['2 keys', '4 keys', '8 keys', '16 keys']],
    ['crossing-sizes', 'neither wins', ['32 keys']],
    ['crossing-sizes', '× slower', ['64 keys', '128 keys', '256 keys', '512 keys']],
    ['taking-turns', 'too close to call', ['Taking turns']],
  ])('%s: %s', (name, text, states) => {
    expect(statesWith(name, text)).toEqual(states);
  });

  test('only the letters that differ are hatched, wherever the rest have moved to', () => {
    const { picture } = figures.get('case-folding').frames[1];
    const hatched = [...picture.matchAll(/class="box bad chip".*?<bdi>(.)/g)].map(
      ([, letter]) => letter,
    );
    expect(hatched).toEqual(['ß', 's', 's']);
  });

  test('one function beats itself, now as A and now as B', () => {
    expect(statesWith('same-function-twice', 'A wins')).not.toEqual([]);
    expect(statesWith('same-function-twice', 'B wins')).not.toEqual([]);
  });

  test('noise takes the verdict away, and more noise never brings it back', () => {
    const verdicts = figures
      .get('rising-noise')
      .frames.map(({ picture }) => (picture.includes('× faster') ? 'faster' : 'unclear'));
    expect(verdicts.join(' ')).toMatch(/^(faster )+(unclear ?)+$/);
    expect(statesWith('rising-noise', 'intervals overlap')).toContain('±50%');
  });

  test('the index misses half of the files, and the stable cookie none', () => {
    const { summary } = figures.get('two-cookies').frames.at(-1);
    expect(summary.match(/<code>/g)).toHaveLength(4);
    expect(summary).toContain('The stable cookie has skipped nothing');
  });
});
