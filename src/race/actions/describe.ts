import { escapeName } from '../../fs/index.ts';
import type { Action } from '../../wasi/index.ts';
import { nameOf, parentOf } from '../names.ts';

export interface ActionWords {
  /** For the timeline: "delete", and "data". */
  verb: string;
  object: string;
  /** "Delete /data" */
  order: string;
  /** "/data was deleted" */
  event: string;
}

export function describeAction(action: Action): ActionWords {
  if ('fail' in action) {
    const { fail } = action;
    const order = `Fail the next call with ${fail}`;
    return { verb: 'fail', object: fail, order, event: `a call was failed with ${fail}` };
  }
  if ('deleteTree' in action) return words('delete', action.deleteTree, 'Delete %', 'deleted');
  if ('recreateDir' in action) {
    const order = 'Delete % and make it again';
    return words('remake', action.recreateDir, order, 'deleted and made again');
  }
  if ('writeFile' in action) return words('add', action.writeFile, 'Add %', 'added');
  if ('makeDir' in action) return words('add', action.makeDir, 'Add the directory %', 'added');

  const [from, to] = [escapeName(action.rename), escapeName(action.to)];
  const isRename = parentOf(from) === parentOf(to) && parentOf(to) !== '/';
  const [verb, done, place] = isRename ? ['Rename', 'renamed', nameOf(to)] : ['Move', 'moved', to];
  return {
    verb: verb.toLowerCase(),
    object: nameOf(from),
    order: `${verb} ${from} to ${place}`,
    event: `${from} was ${done} to ${place}`,
  };
}

function words(
  verb: string,
  target: Parameters<typeof escapeName>[0],
  order: string,
  done: string,
): ActionWords {
  const path = escapeName(target);
  const event = `${path} was ${done}`;
  return { verb, object: nameOf(path), order: order.replace('%', () => path), event };
}
