import { boxesFromText } from '../../../sandbox/index.ts';
import { listExamples } from '../../shared/components/examples.ts';
import type { BenchState } from './state.ts';

/** A file with `// Case:` lines opens in boxes, without its title. */
export const examples = listExamples(
  import.meta.glob<string>('../../../../content/examples/bench/*.ts', {
    query: '?raw',
    import: 'default',
    eager: true,
  }),
).map(({ title, code }): { title: string; state: BenchState } => {
  const boxes = boxesFromText(code.replace(/^.*\n/, ''));
  return { title, state: boxes.cases.length > 0 ? boxes : { code } };
});
