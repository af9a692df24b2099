import { boxesFromText } from '../../../sandbox/index.ts';
import { listExamples, type Example } from '../../shared/components/examples.ts';
import { textOf, type BenchState } from './state.ts';

export interface BenchExample extends Example {
  state: BenchState;
}

/** A file with `// Case:` lines opens in boxes, without its title. */
export const examples: BenchExample[] = listExamples(
  import.meta.glob<string>('../../../../content/examples/bench/*.ts', {
    query: '?raw',
    import: 'default',
    eager: true,
  }),
).map((example) => {
  const boxes = boxesFromText(example.code.replace(/^.*\n/, ''));
  const state = boxes.cases.length > 0 ? boxes : { code: example.code };
  return { ...example, code: textOf(state), state };
});
