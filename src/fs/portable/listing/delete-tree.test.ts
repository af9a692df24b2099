import { describe, expect, test } from 'vitest';
import { codeOf, errorOf, pathsOf, treeOf } from '../../testing/helpers.ts';

describe.each(['deleteTree', 'deleteTreeMinStackSize'])('%s', (method) => {
  test('removes a tree, a file, a link or nothing', () => {
    const fs = treeOf(['a/b/c/d', 'a/e', 'file', 'keep/x']);
    fs.root.symLink('/keep', 'a/link');
    fs.root.symLink('keep', 'link');
    fs.root.makePath(Uint8Array.of(0x61, 0x2f, 0xe9, 0x2f, 0xff));
    for (const path of ['a/b/c/../../b', '/a/', 'file', 'link', 'missing', 'missing/too'])
      fs.root[method](path);
    expect([pathsOf(fs), fs.usage.descriptors]).toEqual([['keep', 'keep/x'], [3]]);
  });

  test.each([
    ['.', 'InvalidArgument'],
    ['a/.', 'InvalidArgument'],
    ['a/..', 'DirNotEmpty'],
    ['/', 'FileBusy'],
    ['link/', 'NotDir'],
  ])('refuses %s before deleting anything', (path, code) => {
    const fs = treeOf(['a/b']);
    fs.root.symLink('a', 'link');
    expect([codeOf(() => fs.root[method](path)), pathsOf(fs)]).toEqual([
      code,
      ['a', 'a/b', 'link'],
    ]);
  });

  test('removes an unreadable empty directory, and names what it may not remove', () => {
    const fs = treeOf(['a/empty/', 'a/locked/x']);
    fs.raw.fchmodat(3, 'a/empty', 0);
    fs.raw.fchmodat(3, 'a/locked', 0o500);
    expect(errorOf(() => fs.root[method]('a'))).toMatchObject({
      code: 'AccessDenied',
      path: 'a/locked/x',
    });
    expect([pathsOf(fs), fs.usage.descriptors]).toEqual([['a', 'a/locked', 'a/locked/x'], [3]]);
  });

  test('gives up on a writer that never stops', () => {
    const fs = treeOf(['a/']);
    let count = 0;
    fs.intercept({
      call: 'unlinkat',
      before: () => fs.root.writeFile(`a/${count++}`, ''),
      when: ({ args }) => args[1] === 'a',
    });
    expect(codeOf(() => fs.root[method]('a'))).toBe('DirNotEmpty');
  });

  const actions = {
    'deletes it': (root) => root.deleteTree('a'),
    'remakes it': (root) => (root.deleteTree('a'), root.makePath('a/b/new')),
    'adds a tree': (root) => root.makePath('a/b/c/late/later'),
    'moves a part out': (root) => (root.makePath('a/b/c'), root.rename('a/b/c', 'keep/moved')),
    'swaps a directory for a link': (root) => (
      root.makePath('a'),
      root.deleteTree('a/b'),
      root.symLink('/keep', 'a/b')
    ),
    'swaps a file for a directory': (root) => (root.deleteTree('a/f'), root.makePath('a/f/g')),
  };
  describe.each(['linux', 'freebsd-12', 'index-cookies'])('on %s', (platform) => {
    test.each(Object.keys(actions))('succeeds whenever another process %s', (action) => {
      const original = treeOf(['a/b/c/d', 'a/b/e', 'a/f', 'keep/e', 'keep/c/d'], { platform });
      let hasActed = true;
      let nth = 0;
      while (hasActed) {
        hasActed = false;
        const fs = original.copy();
        const before = () => ((hasActed = true), actions[action](fs.spawn().root));
        fs.intercept({ nth: ++nth, before });
        fs.root[method]('a');
        const left = pathsOf(fs).filter((path) => !path.startsWith('keep/moved'));
        expect([left, fs.usage.descriptors]).toEqual([
          ['keep', 'keep/e', 'keep/c', 'keep/c/d'],
          [3],
        ]);
      }
      expect(nth).toBeGreaterThan(15);
    });
  });
});

test('deleteTreeMinStackSize never has more than two directories open', () => {
  const fs = treeOf(['a/b/c/d/e/f']);
  let most = 0;
  fs.trace(() => (most = Math.max(most, fs.usage.descriptors.length - 1)));
  fs.root.deleteTreeMinStackSize('a');
  expect([most, pathsOf(fs)]).toEqual([2, []]);
});
