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
  ['#a=n&sizes=10,100', { ...boxes('', { A: 'n', B: '' }), sizes: '10,100' }],
  [
    '#code=//%20Sizes:%201%0A//%20Case:%20A%0An&form=boxes',
    { ...boxes('', { A: 'n' }), sizes: '1' },
  ],
  ['#code=//%20Case:%20A%0An&form=boxes&sizes=2', { ...boxes('', { A: 'n' }), sizes: '2' }],
  ['#theme=dark', undefined],
])('%s opens, and can be shared', async (fragment, state) => {
  expect(await stateInFragment(lab, fragment)).toEqual(state);
  if (state) expect(await stateInFragment(lab, await fragmentFor(state))).toEqual(state);
});

it('sizes alone open the first example, and are not dropped from Suite code in silence', async () => {
  const { sizes, setup } = await stateInFragment(lab, '#sizes=10,100,1000');
  expect([sizes, setup]).toEqual(['10,100,1000', expect.stringContaining('length: n')]);
  await expect(stateInFragment(lab, '#code=1&sizes=2')).rejects.toThrow('are for boxes');
});

it('a wrong choice for the set-up is named', async () => {
  await expect(stateInFragment(lab, '#a=1&runs=twice')).rejects.toThrow('as-needed, once');
});

it('a draft is told by its names, or else by its code', () => {
  expect(summarise(boxes('', { old: '1', B: 'sort(x)' }))).toBe('old against sort(x)');
});
