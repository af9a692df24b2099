// A script expects places that --tree does not give it. Each is added only if the script looks for it,
// since one that lists its tree must find nothing that the user did not put there.

import { existsSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { replay, type SweptFunction } from '../../race/index.ts';
import type { Request } from './request.ts';
import type { Options } from './show-run.ts';

/** Changes `options.fs`. Returns a warning if the script misses a file that is beside it on the disk. */
export async function addExpectedPlaces(
  script: SweptFunction,
  options: Options,
  { file, tree }: Request,
): Promise<string[]> {
  const { root } = options.fs;
  let missed = await missedPaths(script, options);
  const isMissed = (folder: string): boolean => missed.some((path) => isWithin(folder, path));

  // `__dirname` and `import.meta.url` give the tree's place on the disk, which must lead to its copy.
  const places = tree === undefined ? [] : [...new Set([realpathSync(tree), resolve(tree)])];
  const wanted = places.filter((place) => place !== '/' && isMissed(place));
  for (const place of wanted) {
    root.makePath(dirname(place));
    root.symLink('/', place);
  }
  if (wanted.length > 0) missed = await missedPaths(script, options);

  const home = dirname(realpathSync(file));
  const isBeside = (path: string): boolean =>
    isWithin(home, path) && !places.some((place) => isWithin(place, path));
  const beside = missed.find((path) => isBeside(path) && path !== home && existsSync(path));
  const temporary = ['/tmp', tmpdir()].find(isMissed);
  if (temporary) root.makePath(temporary);
  if (beside === undefined) return [];
  const folder = relative('', home) || '.';
  return [`The script looked for ${beside}, which is not in its tree. Try --tree ${folder}.`];
}

async function missedPaths(script: SweptFunction, options: Options): Promise<string[]> {
  const { trace } = await replay(script, options);
  return trace
    .flatMap((record) => (record.layer === 'raw' && record.errno === 'ENOENT' ? record.args : []))
    .filter((arg) => typeof arg === 'string');
}

function isWithin(folder: string, path: string): boolean {
  return join(path, '/').startsWith(join(folder, '/'));
}
