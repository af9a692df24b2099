import { expect, test } from 'vitest';
import { changeSubject } from './choices.ts';
import { retargetAction } from './retarget.ts';
import { defaultSubject } from './scenarios.ts';

const odd = (directory) => Uint8Array.of(...Buffer.from(`${directory}/`), 0xe9);

test.each([
  ['/data', '/proj', { deleteTree: '/data' }, { deleteTree: '/proj' }],
  ['/data', '/proj', { writeFile: odd('/data') }, { writeFile: odd('/proj') }],
  ['/data', '/proj', { rename: '/data', to: '/moved' }, { rename: '/proj', to: '/moved' }],
  ['/data', '/p', { rename: '/data/a', to: '/data/b' }, { rename: '/p/a', to: '/p/b' }],
  ['/data', '/p', { copyFile: '/data/a', to: '/data/b' }, { copyFile: '/p/a', to: '/p/b' }],
  ['/data', '/proj', { makeDir: '/database' }, { makeDir: '/database' }],
  ['/data', '/proj', { fail: 'EIO' }, { fail: 'EIO' }],
  ['/a', '/a/b', { deleteTree: '/a/b/c' }, { deleteTree: '/a/b/c' }],
  ['/a/b', '/a', { recreateDir: '/a/b' }, { recreateDir: '/a' }],
  ['/a', '/', { deleteTree: '/a/b' }, { deleteTree: '/a/b' }],
  ['/', '/a', { deleteTree: '/' }, { deleteTree: '/a' }],
])('from %s to %s, %j', (from, to, action, expected) => {
  expect(retargetAction(action, from, to)).toEqual(expected);
});

test.each([
  ['data', "'my proj'"],
  ['-s data', '-s data'],
])('the arguments %s become %s in another directory', (args, expected) => {
  const subject = { ...defaultSubject, reader: { kind: 'program', args } };
  expect(changeSubject(subject, { directory: '/my proj' }).reader.args).toBe(expected);
});
