import { describe, expect, test } from 'vitest';
import { applyAction } from '../../wasi/index.ts';
import { pathsOf, text, treeOf } from '../../wasi/testing/helpers.ts';
import { OUT, ROOT, runScript, vectors } from '../../wasi/testing/script.ts';

const stat = ['fd_filestat_get', ROOT, OUT];

describe.each(['stdlab', 'wasmer'])('on %s', (runtime) => {
  async function disturb(action) {
    let paths;
    const { actions } = await runScript([stat], {
      fs: treeOf(['d/a', 'd/sub/b']),
      runtime,
      actions: [{ before: 0, action }],
      onEnd: (tree) => (paths = pathsOf(tree).join(' ')),
    });
    return { paths, error: actions[0].error };
  }

  test.each([
    [{ deleteTree: '/d' }, ''],
    [{ deleteTree: 'd/a' }, '/d /d/sub /d/sub/b'],
    [{ recreateDir: '/d' }, '/d'],
    [{ rename: '/d', to: '/e' }, '/e /e/a /e/sub /e/sub/b'],
    [{ rename: '/d/a', to: '/d/z' }, '/d /d/sub /d/sub/b /d/z'],
    [{ writeFile: '/d/new', contents: 'x' }, '/d /d/a /d/new /d/sub /d/sub/b'],
    [{ makeDir: new TextEncoder().encode('/é') }, '/d /d/a /d/sub /d/sub/b /é'],
  ])('%j changes the tree', async (action, paths) => {
    expect(await disturb(action)).toEqual({ paths, error: null });
  });

  test.each([{ deleteTree: '/no' }, { writeFile: '/no/a' }, { rename: '/no', to: '/e' }])(
    '%j cannot be done, and the result says so',
    async (action) => {
      const paths = '/d /d/a /d/sub /d/sub/b';
      expect(await disturb(action)).toEqual({ paths, error: expect.any(String) });
    },
  );

  test('fail takes the place of one call, and output is not a point', async () => {
    const directory = runtime === 'wasmer' ? 4 : ROOT;
    const mkdir = (name) => ['path_create_directory', directory, name];
    let paths;
    const { trace } = await runScript(
      [mkdir('a'), ['fd_write', 1, vectors('x'), OUT], mkdir('b'), mkdir('c')],
      {
        runtime,
        actions: [{ before: 1, action: { fail: 'ENOSPC' } }],
        onEnd: (tree) => (paths = pathsOf(tree)),
      },
    );
    expect(trace.map(({ point, errno }) => `${point} ${errno}`).join()).toBe(
      '0 null,null null,1 ENOSPC,2 null',
    );
    expect([trace[2].injected, paths]).toEqual([true, ['/a', '/c']]);
  });

  test('actions come in the order of their points, and hooks see the tree after each', async () => {
    const seen = [];
    const write = (before, contents) => ({ before, action: { writeFile: '/f', contents } });
    const look = (what, tree) =>
      seen.push(`${what.name ?? 'action'} ${text(tree().root.readFile('f'))}`);
    const { actions } = await runScript([stat, stat], {
      runtime,
      actions: [write(1, 'c'), write(0, 'a'), write(0, 'b'), write(9, 'never')],
      onAction: look,
      onCall: look,
    });
    expect(seen).toEqual([
      'action a',
      'action b',
      'fd_filestat_get b',
      'action c',
      'fd_filestat_get c',
    ]);
    expect(actions).toHaveLength(3);
  });
});

test.each([
  [{ delete: '/a' }, /An action is one of.*deleteTree/],
  ['deleteTree', /An action is one of/],
  [null, /An action is one of/],
  [{ rename: '/a' }, /"to" of a rename action/],
  [{ deleteTree: 5 }, /string or bytes/],
  [{ deleteTree: '/a', makeDir: '/a' }, /takes no "makeDir"/],
  [{ fail: 'ENOPE' }, /No errno is named "ENOPE"/],
])('the action %j is refused', async (action, message) => {
  await expect(runScript([], { actions: [{ before: 0, action }] })).rejects.toThrow(message);
});

test('an action can be done outside a run, where interceptions do not touch it', () => {
  const fs = treeOf(['d/a']);
  fs.intercept({ fail: 'EIO' });
  expect(applyAction(fs, { rename: '/d', to: '/e' })).toBeNull();
  expect(applyAction(fs, { deleteTree: '/d' })).toBe('/d: No such file or directory');
  expect(pathsOf(fs)).toEqual(['/e', '/e/a']);
});
