import { expect, test } from 'vitest';
import { sweep } from 'stdlab/race';
import { copyGuest, decodeWasiDirents, listGuest, runWasi, unlinkAllGuest } from '../index.ts';
import { dataDir, lines, numbered, pathsOf, text, treeOf } from '../testing/helpers.ts';
import { BUFFER, dump, OUT, runScript, vectors } from '../testing/script.ts';

const runtime = 'wasmer';

test("Wasmer's file system skips entries that ours does not, and the caller's is left alone", async () => {
  const fs = dataDir(100);
  let left;
  const { stdout, stderr, trace } = await runWasi(unlinkAllGuest.bytes(), {
    fs,
    runtime,
    args: ['unlink-all', '--buffer=256', 'data'],
    onEnd: (tree) => (left = pathsOf(tree).length - 1),
  });
  expect(left).toBeGreaterThan(30);
  expect([text(stdout), text(stderr)]).toEqual([
    `removed ${100 - left} files\n`,
    'data: ENOTEMPTY\n',
  ]);
  const listed = trace.flatMap(({ bytes }) => (bytes ? decodeWasiDirents(bytes) : []));
  expect(listed.filter(({ kind }) => kind === 'file')).toHaveLength(100 - left);
  expect(pathsOf(fs)).toHaveLength(101);
});

test('contents go in and come out', async () => {
  const fs = treeOf(['a/é', 'a/sub/b']);
  let copied;
  const onEnd = (tree) =>
    (copied = ['b/é', 'b/sub/b'].map((path) => text(tree.root.readFile(path))));
  const { stderr } = await runWasi(copyGuest.bytes(), {
    fs,
    runtime,
    args: ['copy', 'a', 'b'],
    onEnd,
  });
  expect([text(stderr), copied]).toEqual(['', ['é', 'b']]);
});

test('stdin arrives', async () => {
  const calls = [['fd_read', 0, vectors([BUFFER, 9]), OUT], dump(BUFFER, 2)];
  expect(text((await runScript(calls, { runtime, stdin: 'hi' })).stdout)).toBe('hi');
});

test('a panic is a trap, and the next run works', async () => {
  for (let round = 0; round < 3; round++) {
    const crashed = await runScript([['poll_oneoff', BUFFER, 2048, 1, OUT]], { runtime });
    expect(crashed).toMatchObject({ exitCode: null, trap: expect.stringContaining('Wasmer') });
    const options = { fs: dataDir(2), runtime, args: ['list', 'data'] };
    expect(lines((await runWasi(listGuest.bytes(), options)).stdout)).toEqual(numbered(2));
  }
});

test('it can be swept', async () => {
  const options = { fs: dataDir(9), runtime, args: ['list', '--buffer=128', 'data'] };
  const result = await sweep(listGuest.bytes(), { ...options, action: { deleteTree: '/data' } });
  expect(result.actionErrors).toEqual([]);
  expect(result.outcomes.at(0).exitCode).toBe(1);
  expect(result.outcomes.at(-1).differs).toEqual({ exit: false, output: false, tree: false });
});

test('what MemFS cannot hold is refused by name', async () => {
  const [linked, odd] = [treeOf([]), treeOf([])];
  linked.root.symLink('a', 'link');
  odd.root.writeFile(Uint8Array.of(0xe9), '');
  await expect(runScript([], { fs: linked, runtime })).rejects.toThrow(/"\/link".*symbolic links/);
  await expect(runScript([], { fs: odd, runtime })).rejects.toThrow(/\\xe9.*not UTF-8/);
  await expect(runScript([], { preopens: { a: '/no' }, runtime })).rejects.toThrow(/preopen.*\/no/);
});
