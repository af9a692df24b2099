import { exampleFilesOf } from '../../../languages/examples.ts';
import { listExamples, type Example } from '../components/examples.ts';

/** A language's examples. The first lists `data`, and so suits the race lab too. */
export function examplesIn(lang: string): Example[] {
  return listExamples(exampleFilesOf(lang));
}
