// A program expects places that --tree does not give it. Each is added only if the program looks for it,
// since one that lists its tree must find nothing that the user did not put there.

import { existsSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import type { LayerRecord } from '../../fs/index.ts';
import { replay } from '../../race/index.ts';
import type { WasiCall } from '../../wasi/index.ts';
import { UsageError } from '../usage-error.ts';
import type { Loaded } from './program.ts';
import type { Request } from './request.ts';
import type { Options } from './show-run.ts';

/** Changes `options.fs`. Returns a warning if the program misses a file that is beside it on the disk. */
export async function addExpectedPlaces(
  loaded: Loaded,
  options: Options,
  { file, tree }: Request,
): Promise<string[]> {
  const { root } = options.fs;
  let missed = await missedPaths(loaded, options);
  const isMissed = (folder: string): boolean => missed.some((path) => isWithin(folder, path));

  // `__dirname` and `__file__` give the tree's place on the disk, which must lead to its copy.
  const places = tree === undefined ? [] : [...new Set([realpathSync(tree), resolve(tree)])];
  const wanted = places.filter((place) => place !== '/' && isMissed(place));
  for (const place of wanted) {
    root.makePath(dirname(place));
    // WASI follows no link to an absolute path.
    root.symLink(relative(dirname(place), '/') || '.', place);
  }
  if (wanted.length > 0) missed = await missedPaths(loaded, options);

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

async function missedPaths({ program, faultIn }: Loaded, options: Options): Promise<string[]> {
  const { trace, exitCode, stderr } = await replay(program as Uint8Array, options);
  const fault = exitCode !== 0 && faultIn?.(Buffer.from(stderr).toString());
  if (fault) throw new UsageError(fault);
  const records = trace as (WasiCall | LayerRecord)[];
  // WASI shows `tmp` and `/tmp` alike. A program that makes the folder itself does not expect it.
  const makesTmp = trace.some(
    ({ name, args }) => name === 'path_create_directory' && /^tmp\/?$/.test(`${args.path}`),
  );
  return records
    .flatMap((record): readonly unknown[] => {
      if ('layer' in record)
        return record.layer === 'raw' && record.errno === 'ENOENT' ? record.args : [];
      if (record.errno !== 'ENOENT' || record.point === null) return [];
      const paths = [record.args.path, record.args.newPath].flatMap((path) =>
        path ? `/${path}` : [],
      );
      return paths.filter((path) => !makesTmp || !isWithin('/tmp', path));
    })
    .filter((arg) => typeof arg === 'string');
}

function isWithin(folder: string, path: string): boolean {
  return join(path, '/').startsWith(join(folder, '/'));
}
