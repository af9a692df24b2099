import { pathToFileURL } from 'node:url';
import { glob } from 'tinyglobby';
import { projectRoot } from './paths.ts';
import { runIfStale, type Step } from './step.ts';
import { commandStep } from './steps/command.ts';
import { editorWorkersStep } from './steps/editor-workers.ts';
import { fourLibrariesStep } from './steps/four-libraries.ts';
import { librariesStep } from './steps/libraries.ts';
import { sandboxStep } from './steps/sandbox.ts';
import { siteStep } from './steps/site.ts';

/** Each file in `generators/` default-exports a step. They run in the order of their names. */
async function loadGenerators(): Promise<Step[]> {
  const paths = await glob('scripts/build/generators/*.ts', { cwd: projectRoot, absolute: true });
  const modules = paths.sort().map((path) => import(pathToFileURL(path).href));
  return (await Promise.all(modules)).map((module: { default: Step }) => module.default);
}

const generators = [...(await loadGenerators()), fourLibrariesStep];
const forDevelopment = [...generators, librariesStep, sandboxStep, editorWorkersStep];
const targets: Record<string, Step[] | undefined> = {
  // What the source needs before it can be checked or tested.
  generate: generators,
  dev: forDevelopment,
  all: [...forDevelopment, siteStep, commandStep],
};

const steps = targets[process.argv[2] ?? 'all'];
if (!steps) throw new Error(`The targets are: ${Object.keys(targets).join(', ')}.`);
for (const step of steps) await runIfStale(step);
