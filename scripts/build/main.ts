import { pathToFileURL } from 'node:url';
import { glob } from 'tinyglobby';
import { projectRoot } from './paths.ts';
import { runIfStale, type Step } from './step.ts';

/** Each file in `generators/` default-exports a step. They run in the order of their names. */
async function loadGenerators(): Promise<Step[]> {
  const paths = await glob('scripts/build/generators/*.ts', { cwd: projectRoot, absolute: true });
  const modules = paths.sort().map((path) => import(pathToFileURL(path).href));
  return (await Promise.all(modules)).map((module: { default: Step }) => module.default);
}

for (const step of await loadGenerators()) await runIfStale(step);
