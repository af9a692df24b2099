import { describe, expect, test } from 'vitest';
import { applyAction } from 'stdlab/race';
import { listGuest, removeGuest, runWasi } from '../index.ts';
import { pathsOf, text, treeOf } from '../testing/helpers.ts';
import {
  BUFFER,
  dump,
  open,
  OUT,
  READ,
  ROOT,
  WRITE,
  runScript,
  vectors,
} from '../testing/script.ts';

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

  test('of two faults before one call, the second is reported as not done', async () => {
    const actions = ['EIO', 'ENOSPC'].map((fail) => ({ before: 0, action: { fail } }));
    const run = await runScript([stat], { runtime, actions });
    expect([run.trace[0].errno, ...run.actions.map(({ error }) => error)]).toEqual([
      'EIO',
      null,
      'the call has another fault already',
    ]);
  });

  test('kill ends the run before the call', async () => {
    const run = await runScript([stat, stat], {
      runtime,
      actions: [{ before: 1, action: { kill: true } }],
    });
    expect([run.exitCode, run.trap, run.trace.length]).toEqual([null, 'killed', 1]);
  });

  test('short moves one byte of a write, and only of a read or a write', async () => {
    const [at, fd] = runtime === 'wasmer' ? [4, 5] : [ROOT, 4];
    const write = ['fd_write', fd, vectors('', 'abc', 'de'), OUT];
    const { trace, actions } = await runScript(
      [open('f', { at, rights: READ | WRITE }), write, write],
      {
        fs: treeOf(['f']),
        runtime,
        actions: [0, 1].map((before) => ({ before, action: { short: true } })),
      },
    );
    expect(trace.slice(1).map(({ results }) => results.written)).toEqual([1, 5]);
    expect(actions.map(({ error }) => error)).toEqual([
      expect.stringContaining('not a read'),
      null,
    ]);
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
  [{ kill: false }, /must be true/],
  [{ run: 'ls' }, /a function, or \{ program, args \}/],
  [{ run: { arg: [] } }, /Did you mean "args"/],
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

test('a guest can follow a link to an absolute path, which is spelled relatively for it', async () => {
  const fs = treeOf(['d/sub/a', 'secret/key']);
  const calls = [open('d/sub/key'), ['fd_read', 4, vectors([BUFFER, 3]), OUT], dump(BUFFER, 3)];
  const action = { symLink: '/d/sub', to: '/secret' };
  const { stdout } = await runScript(calls, { fs, actions: [{ before: 0, action }] });
  expect([text(stdout), fs.root.readLink('d/sub')]).toEqual(['key', '../secret']);
  expect([applyAction(fs, action), fs.root.readLink('d/sub')]).toEqual([null, '/secret']);
});

test('run starts a function, another program or the same one, and keeps its output apart', async () => {
  const runs = [
    ({ root }) => console.log(root.statFile('d/a').size),
    {},
    { program: removeGuest.bytes(), args: ['remove', 'd'] },
    {},
  ];
  const { stdout, actions } = await runWasi(listGuest.bytes(), {
    fs: treeOf(['d/a']),
    args: ['list', 'd'],
    actions: runs.map((run) => ({ before: 2, action: { run } })),
  });
  expect([stdout, ...actions.map(({ second }) => second.stdout)].map(text)).toEqual([
    'a\n',
    '1\n',
    'a\n',
    '',
    '',
  ]);
  expect(actions.at(-1).error).toBe('the other process failed with exit 1: d: ENOENT');
});

test('runWasi refuses an async function as a run action', async () => {
  const actions = [{ before: 0, action: { run: async () => {} } }];
  await expect(runScript([stat], { actions })).rejects.toThrow('cannot be async');
});
