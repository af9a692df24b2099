import { cpus } from 'node:os';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { glob } from 'tinyglobby';
import { projectRoot } from '../build/paths.ts';

/** Each file in `suites/` default-exports a function that measures and prints its figures. */
const paths = await glob('scripts/bench/suites/*.ts', { cwd: projectRoot, absolute: true });
const suites = new Map(paths.sort().map((path) => [basename(path, '.ts'), path]));
const asked = process.argv.slice(2);

const unknown = asked.find((name) => !suites.has(name));
if (unknown) {
  console.error(`No benchmark is named "${unknown}". There are: ${[...suites.keys()].join(', ')}.`);
  process.exit(2);
}

console.log(`Node ${process.versions.node} on ${cpus().length} × ${cpus()[0]?.model ?? 'CPU'}`);
for (const [name, path] of suites) {
  if (asked.length > 0 && !asked.includes(name)) continue;
  console.log(`\n## ${name}\n`);
  const suite: { default: () => Promise<void> } = await import(pathToFileURL(path).href);
  await suite.default();
}
