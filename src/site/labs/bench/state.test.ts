import { expect, it } from 'vitest';
import { fragmentFor, stateInFragment } from '../../shared/links/lab-link.ts';
import { benchStateSchema, stateFromLink, summarise } from './state.ts';

const lab = { kind: 'bench', schema: benchStateSchema, fromLink: stateFromLink };
const boxes = (setup, codes, setupRuns = 'as-needed') => ({
  setup,
  cases: Object.entries(codes).map(([name, code]) => ({ name, code })),
  setupRuns,
});

it.each([
  ['#setup=let%20n&a=n+1&b=n&&1', boxes('let n', { A: 'n+1', B: 'n&&1' })],
  ['#a=1', boxes('', { A: '1', B: '' })],
  ['#a=1&c=3&runs=once', boxes('', { A: '1', B: '', C: '3' }, 'once')],
  ['#code=let%20n&a=1&b=2', boxes('let n', { A: '1', B: '2' })],
  ['#code=let%20n%0A//%20Case:%20one%0A1&form=boxes', boxes('let n', { one: '1' })],
  ['#code=//%20Case:%20one%0A1', { code: '// Case: one\n1' }],
  ['#theme=dark', undefined],
])('%s opens, and can be shared', async (fragment, state) => {
  expect(await stateInFragment(lab, fragment)).toEqual(state);
  if (state) expect(await stateInFragment(lab, await fragmentFor(state))).toEqual(state);
});

it('a wrong choice for the set-up is named', async () => {
  await expect(stateInFragment(lab, '#a=1&runs=twice')).rejects.toThrow('as-needed, once');
});

it('a draft is told by its names, or else by its code', () => {
  expect(summarise(boxes('', { old: '1', B: 'sort(x)' }))).toBe('old against sort(x)');
});
