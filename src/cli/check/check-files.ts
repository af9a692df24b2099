import { readdir, readFile, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { decodeSource } from '../../shell/index.ts';
import { escapeControls } from '../escape.ts';
import { UsageError } from '../usage-error.ts';
import { differences } from './compare.ts';
import { examplesIn, isCandidate, obstacleTo, type Example } from './examples.ts';
import { runExample } from './run-example.ts';

type Settings = Parameters<typeof runExample>[1];

const MAX_DOCUMENT_BYTES = 4 * 2 ** 20;

const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;
/** A document's own controls must not drive the terminal. */
const say = (...lines: string[]): void => console.log(escapeControls(lines.join('\n')));

/** Checks every example under `paths`, printing as it goes. Resolves with the exit code. */
export async function checkFiles(paths: string[], settings: Settings): Promise<number> {
  const files = await documentsIn(paths);
  const skipped = new Map<string, number>();
  let checked = 0;
  let failed = 0;
  let unreadable = 0;
  for (const file of files) {
    const document = await readDocument(file).catch((error: Error) => {
      console.error(escapeControls(`stdlab: ${file} was not checked. ${error.message}`));
      unreadable++;
      return '';
    });
    for (const example of examplesIn(document).filter(isCandidate)) {
      const obstacle = obstacleTo(example);
      if (obstacle) {
        skipped.set(obstacle, (skipped.get(obstacle) ?? 0) + 1);
        // Its author may well think that this output is held to something.
        if (example.stated) say(`${file}:${example.line}: not checked: an example ${obstacle}`);
        continue;
      }
      const fault = await faultIn(example, settings);
      checked++;
      if (!fault) continue;
      failed++;
      say(`${file}:${fault.line}: ${fault.title}`, ...fault.details.map((line) => `  ${line}`), '');
    }
  }

  const where = `in ${counted(files.length - unreadable, 'file')}`;
  const verdict = failed > 0 ? `${failed} failed` : 'all passed';
  if (checked > 0) say(`Checked ${counted(checked, 'example')} ${where}: ${verdict}.`);
  const reasons = [...skipped].map(([obstacle, count]) => `${count} ${obstacle}`);
  if (reasons.length > 0) say(`Not checked: ${reasons.join(', ')}.`);
  if (checked === 0 && unreadable === 0) {
    throw new UsageError(
      `Nothing was checked: there is no example to run ${where}. ` +
        'Put an "output" block after a "ts" or "js" block.',
    );
  }
  return unreadable > 0 ? 2 : failed > 0 ? 1 : 0;
}

/** The files that are named, and the Markdown in the folders, each once. */
async function documentsIn(paths: string[]): Promise<string[]> {
  const seen = new Set<string>();
  const files: string[] = [];
  async function visit(path: string, isNamed: boolean): Promise<void> {
    const isDocument = isNamed || /\.(mdx?|markdown)$/i.test(path);
    const found = await stat(path).catch((error: NodeJS.ErrnoException) => {
      if (!isDocument) return undefined;
      throw error.code === 'ENOENT' ? new UsageError(`There is no file or folder ${path}.`) : error;
    });
    if (!found || !(isDocument || found.isDirectory())) return;
    const identity = await realpath(path).catch(() => path);
    if (seen.has(identity)) return;
    seen.add(identity);
    if (!found.isDirectory()) return void files.push(path);
    for (const name of (await readdir(path)).sort()) {
      if (name !== 'node_modules' && !name.startsWith('.')) await visit(join(path, name), false);
    }
  }
  for (const path of paths) await visit(path, true);
  return files;
}

async function readDocument(file: string): Promise<string> {
  if ((await stat(file)).size > MAX_DOCUMENT_BYTES) {
    throw new RangeError(`It is over the limit of ${MAX_DOCUMENT_BYTES / 2 ** 20} MB.`);
  }
  const text = decodeSource(await readFile(file));
  if (!text.includes('\0')) return text;
  throw new RangeError('It is not text, or is UTF-16 with no byte order mark. Save it as UTF-8.');
}

async function faultIn(
  example: Example,
  settings: Settings,
): Promise<{ line: number; title: string; details: string[] } | undefined> {
  const { line, codeLine, stated } = example;
  const run = await runExample(example, settings).catch((error: Error) => {
    if (error.name !== 'FsError') throw error;
    return error;
  });
  if (run instanceof Error) return { line, title: 'its files clash', details: [run.message] };
  const { outcome, printed } = run;
  if (outcome.status === 'stopped') {
    const title = `it was stopped after ${counted(settings.seconds, 'second')}`;
    return { line, title, details: ['If it is only slow, raise --timeout.'] };
  }

  // An example may fail on purpose, and state the line that the playground then prints.
  const error = outcome.status === 'failed' ? outcome.error : undefined;
  const exitCode = outcome.status === 'done' && outcome.result;
  const ending = error ? `${error.name}: ${error.message}` : exitCode && `Exit code ${exitCode}.`;
  const whole = ending ? `${printed}${/[^\n]$/.test(printed) ? '\n' : ''}${ending}` : printed;
  const diff = stated ? differences(stated.text, whole) : [];
  if (diff.length === 0 && (stated || !ending)) return undefined;

  const details = stated ? [`- stated at line ${stated.line}, + printed`, ...diff] : [];
  if (!ending) return { line, title: 'it prints something else', details };
  const frame = error?.frames.find(({ file }) => file === undefined);
  const title = `it fails with ${ending.split('\n')[0].replace(/^Exit/, 'exit')}`;
  return { line: frame ? codeLine + frame.line - 1 : line, title, details };
}
