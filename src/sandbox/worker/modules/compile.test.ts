import { expect, test } from 'vitest';
import { compile } from './compile.ts';

test('a column is right after a template that ends in a substitution', () => {
  const source = 'const a: string = `${1}`;\nMath.max(1, 2); first(); second();';
  const { code, locate } = compile(source);
  const column = code.split('\n')[1].indexOf('first') + 1;
  expect(locate({ line: 2, column })).toEqual({ line: 2, column: 17 });
});
