import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { glob } from 'tinyglobby';
import { fromRoot, projectRoot } from './paths.ts';

/** A part of the build that is skipped while its inputs are unchanged. */
export interface Step {
  readonly name: string;
  /** Globs from the project's root. The lock file is always an input. */
  readonly inputs: readonly string[];
  /** Files or folders from the project's root. The step runs again if one is missing. */
  readonly outputs: readonly string[];
  run(): Promise<void>;
}

export async function runIfStale(step: Step): Promise<void> {
  const stampPath = `.cache/steps/${step.name.replaceAll(/\W+/g, '-')}`;
  const digest = await digestFiles([...step.inputs, 'package-lock.json']);
  const stamp = await readFile(fromRoot(stampPath), 'utf8').catch(() => undefined);
  if (stamp === digest && step.outputs.every((path) => existsSync(fromRoot(path)))) return;

  console.error(`Building ${step.name}`);
  await rm(fromRoot(stampPath), { force: true });
  await step.run();
  await writeOutput(stampPath, digest);
}

/** Writes a file given from the project's root, making its folders. */
export async function writeOutput(path: string, content: string | Uint8Array): Promise<void> {
  await mkdir(dirname(fromRoot(path)), { recursive: true });
  await writeFile(fromRoot(path), content);
}

async function digestFiles(patterns: string[]): Promise<string> {
  const paths = await glob(patterns, { cwd: projectRoot, ignore: ['**/*.test.ts'] });
  const hash = createHash('sha256');
  for (const path of paths.sort()) hash.update(path).update(await readFile(fromRoot(path)));
  return hash.digest('hex');
}
