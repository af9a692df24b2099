import { joinPath, escapeName } from '../../../../fs/index.ts';
import { quoteName, toBytes } from '../../../../shell/index.ts';
import { toPath } from '../../../../race/lab/index.ts';
import type { RaceAction, Reader } from './state.ts';

/** What a visitor's program is given until they type something else. */
export function defaultArguments(directory: string): string {
  return quoteName(toBytes(directory.slice(1) || '.'));
}

/** A program follows the directory, unless its arguments are the visitor's own. */
export function retargetReader(reader: Reader, from: string, to: string): Reader {
  const follows =
    from !== to && reader.kind === 'program' && reader.args === defaultArguments(from);
  return follows ? { ...reader, args: defaultArguments(to) } : reader;
}

const pathKeys = [
  'deleteTree',
  'recreateDir',
  'rename',
  'writeFile',
  'copyFile',
  'only',
  'makeDir',
  'symLink',
  'to',
];

/** What was done to one directory is done to the other, or the reader would never meet it. */
export function retargetAction(action: RaceAction, from: string, to: string): RaceAction {
  const [old, next] = [escapeName(from), escapeName(to)];
  const retarget = (path: string | Uint8Array): string | Uint8Array => {
    const escaped = escapeName(path);
    if (escaped === old) return to;
    const isLeftBehind =
      escaped.startsWith(`${old}/`) && !`${escaped}/`.startsWith(joinPath(next, ''));
    return isLeftBehind ? toPath(next + escaped.slice(old.length)) : path;
  };
  const paths = Object.entries(action).map(([key, value]) => [
    key,
    pathKeys.includes(key) ? retarget(value) : value,
  ]);
  return Object.fromEntries(paths) as RaceAction;
}
