import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { FileSystem } from '../../fs/index.ts';
import { applyBaseline, assertSafe, createBaseline, explore, parseBaseline } from '../index.ts';
import { FinalTree } from '../judge/final-tree.ts';
import { idOf } from './finding-id.ts';

const fixture = readFileSync(new URL('fixtures/baseline-1.json', import.meta.url), 'utf8');
const fs = new FileSystem();
for (const name of ['count', 'other']) fs.root.writeFile(name, 'old');
const search = (program, options = {}) => explore(program, { fs, only: ['kill'], ...options });
const idsOf = async (...args) => (await search(...args)).findings.map(({ id }) => id).sort();

function save({ root }) {
  root.writeFile('count', 'new');
}
function saveBoth(fs) {
  fs.root.writeFile('other', 'new');
  save(fs);
}
function saveSafely({ root }) {
  root.writeFile('tmp', 'new');
  root.rename('tmp', 'count');
}

test('a stored baseline of version 1 accepts its finding, and no other', async () => {
  const result = await search(save);
  expect(() => assertSafe(result)).toThrow('Not safe: 1 finding.');
  for (const baseline of [fixture, JSON.parse(fixture), `\ufeff${fixture}`])
    assertSafe(result, { baseline });
  const both = await search(saveBoth);
  expect(() => assertSafe(both, { baseline: fixture })).toThrow(
    /Not safe: 1 new finding\. The baseline accepts 1 finding\.[^]*saveBoth:open:other/,
  );
});

test('an id outlives moved lines, another folder and another seed', async () => {
  const mapFrame = (frame) => ({ ...frame, line: frame.line + 9, file: `/moved${frame.file}` });
  expect(await idsOf(saveBoth, { mapFrame, seed: 7 })).toEqual(await idsOf(saveBoth));
});

test('an id has no random name', async () => {
  const program = ({ root }) => {
    const name = Math.random().toString(36).replace(/\W|\d/g, '');
    root.writeFile(name, 'new');
    root.rename(name, 'count');
  };
  const check = (_, { root }) => [...root.iterate()].length === 2;
  const ids = await idsOf(program, { check, seed: 1 });
  expect(ids).not.toEqual([]);
  expect(await idsOf(program, { check, seed: 2 })).toEqual(ids);
});

test('like faults in one function have ids of their own', async () => {
  function twice({ root }) {
    root.writeFile('count', 'half');
    root.writeFile('count', 'new');
  }
  const [first, second] = await idsOf(twice);
  expect(second).toBe(`${first}#2`);
});

test('an entry is stale only if the search could have found it', async () => {
  const baseline = parseBaseline(fixture);
  const mended = await search(saveSafely);
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  assertSafe(mended, { baseline });
  expect(warn.mock.calls.join()).toContain(baseline.findings[0].id);
  warn.mockRestore();
  expect(createBaseline(mended, baseline).findings).toEqual([]);
  expect(createBaseline(mended, baseline, 'another.mjs')).toEqual(baseline);
  for (const options of [{ only: ['platform'] }, { maxMilliseconds: 0 }])
    expect(applyBaseline(await search(saveSafely, options), baseline).stale).toEqual([]);
});

test('a baseline does not excuse a search that proved nothing', async () => {
  const result = await search(save, { maxMilliseconds: 0 });
  expect(() => assertSafe(result, { baseline: fixture })).toThrow('time limit');
});

test('an update keeps what was added to an entry', async () => {
  const { findings } = createBaseline(await search(saveBoth), parseBaseline(fixture), 'save.mjs');
  expect(findings.map(({ reason }) => reason)).toEqual(['It is rebuilt at each start', undefined]);
});

test.each([
  [fixture.slice(0, 90), 'is not JSON'],
  [`<<<<<<< HEAD\n${fixture}`, 'merge conflict'],
  ['null', 'lacks "format"'],
  [fixture.replace('"version": 1', '"version": 2'), 'version 2'],
  [fixture.replace('"findings"', '"finding"'), 'no list'],
  [fixture.replace('"id"', '"name"'), 'entry 1'],
])('a damaged baseline is refused: %#', (json, cause) => {
  expect(() => parseBaseline(json)).toThrow(cause);
});

test.each([
  ['openat(4, "count", O_WRONLY) = 5', 'path_open(fd=3, path="count") = 0', 'open:count'],
  ['fstatat(4, "/a/count", {}) = 0', 'path_filestat_get(fd=3, path="count") = 0', 'stat:count'],
  ['fstat(5, {}) = 0', 'fd_filestat_get, never made', 'stat'],
  ['write(5, "count", 5) = 5', 'fd_write(fd=4, data="other") = 0', 'write'],
])('%s has the id of its WASI call', (raw, wasi, id) => {
  const ids = [raw, wasi].map((call) => idOf('a', { call, frames: [] }, [new FinalTree(fs)]));
  expect(ids).toEqual([`a:${id}`, `a:${id}`]);
});
