// JSON that a script requires is data, which it may also write. So it comes from the swept files.

import { dirname, relative, resolve } from 'node:path';
import type { Loose } from '../../fs/options.ts';
import { codedError } from '../../process/index.ts';
import type { Run } from '../run.ts';
import { isFile } from './sources.ts';

/** Where a JSON file lies among the swept files, unless it belongs to the disk. */
export function sweptPathOf(file: string, tree: string | undefined): string | undefined {
  if (!file.endsWith('.json')) return undefined;
  const inTree = tree === undefined ? '..' : relative(tree, file);
  const path = inTree.split('/')[0] !== '..' ? `/${inTree}` : isFile(file) ? undefined : file;
  return path?.includes('/node_modules/') ? undefined : path;
}

/** The file that a request names by its path, which need not be on the disk. */
export function fileNamed(request: string, parent: string | undefined): string {
  return /^\.{0,2}\//.test(request) ? resolve(dirname(parent ?? '/'), request) : '';
}

export function readData(run: Run, path: string): unknown {
  try {
    return JSON.parse(run.fs.readFileSync(path, 'utf8').replace(/^\ufeff/, ''));
  } catch (error) {
    if ((error as Loose).code === 'ENOENT')
      throw codedError(Error, 'MODULE_NOT_FOUND', `Cannot find module '${path}'`);
    if (error instanceof SyntaxError) error.message = `${path}: ${error.message}`;
    throw error;
  }
}
