import { joinPath, escapeName } from '../../../../fs/index.ts';
import { quoteName, toBytes } from '../../../../shell/index.ts';
import { toPath } from '../../../../process/index.ts';
import type { LabAction } from '../../../../sandbox/tasks/race/index.ts';
import type { Reader } from './state.ts';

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

const PATH_KEY = /^(deleteTree|recreateDir|rename|writeFile|copyFile|makeDir|symLink|to|only)$/;

/** Moves an action's paths to the new directory, where the program will meet it. */
export function retargetAction(action: LabAction, from: string, to: string): LabAction {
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
    PATH_KEY.test(key) ? retarget(value) : value,
  ]);
  return Object.fromEntries(paths) as LabAction;
}
