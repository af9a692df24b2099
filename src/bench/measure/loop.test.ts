import { afterEach, expect, it, vi } from 'vitest';
import { blackBox } from '../black-box.ts';
import { Loop } from './loop.ts';

afterEach(() => vi.unstubAllGlobals());

it('compiles different source for each case, so that no feedback is shared', () => {
  const compile = vi.fn(Function);
  vi.stubGlobal('Function', compile);
  new Loop(() => {}, undefined);
  new Loop(() => {}, undefined);
  expect(new Set(compile.mock.calls.map(([source]) => source)).size).toBe(2);
});

it('still works where compiling is forbidden', () => {
  vi.stubGlobal('Function', function () {
    throw new EvalError('Refused by the Content Security Policy');
  });
  let calls = 0;
  expect(new Loop(() => calls++, undefined).run(5)).toBeUndefined();
  expect(calls).toBe(5);
});

it.each([(text) => text, async (text) => text])('reads a string result %#', async (give) => {
  const read = vi.spyOn(String.prototype, 'charCodeAt');
  await new Loop(() => give('joined'), {}).run(3);
  blackBox('joined');
  const reads = read.mock.contexts.filter((text) => String(text) === 'joined');
  read.mockRestore();
  expect(reads).toHaveLength(4);
});

it('awaits every promise of a function that only sometimes returns one', async () => {
  let [calls, settled] = [0, 0];
  const loop = new Loop(
    () => (++calls % 3 ? null : { then: (resolve) => resolve(settled++) }),
    undefined,
  );
  await loop.run(10);
  expect([calls, settled, loop.isAsync]).toEqual([10, 3, true]);
});
