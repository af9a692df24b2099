import { listExamples } from '../../shared/components/examples.ts';

export const examples = listExamples(
  import.meta.glob<string>('../../../../content/examples/play/*.ts', {
    query: '?raw',
    import: 'default',
    eager: true,
  }),
);
