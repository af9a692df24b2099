import { listExamples, type Example } from '../../shared/components/examples.ts';
import { examplesIn } from '../../shared/languages/examples.ts';

const examples = listExamples(
  import.meta.glob<string>('../../../../content/examples/play/*.ts', {
    query: '?raw',
    import: 'default',
    eager: true,
  }),
);

export function examplesFor(lang: string | undefined): Example[] {
  return lang ? examplesIn(lang) : examples;
}
