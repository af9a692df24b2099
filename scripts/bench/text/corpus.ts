import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { outsideData } from '../../testing/outside-data.ts';

/** Each text of the corpus by its name, or undefined, with a message, if there is none. */
export function readCorpus(skipped: string): Record<string, string> | undefined {
  const folder = outsideData('STDLAB_CORPUS_DIR', skipped);
  if (!folder) return undefined;
  const files = readdirSync(folder).filter((file) => file.endsWith('.txt'));
  if (files.length === 0) throw new Error(`${folder} holds no .txt file to measure.`);
  return Object.fromEntries(
    files.map((file) => [basename(file, '.txt'), readFileSync(join(folder, file), 'utf8')]),
  );
}
