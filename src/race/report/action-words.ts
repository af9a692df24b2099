import { escapeName } from '../../fs/index.ts';
import { nameOf, parentOf } from '../../process/index.ts';
import type { Action } from '../../process/index.ts';

export interface ActionWords {
  /** For the timeline: "delete", and "data". */
  verb: string;
  object: string;
  /** "Delete /data" */
  order: string;
  /** "/data was deleted" */
  event: string;
}

/**
 * An action that a link can hold, so a second process is text: the words of a `command` that names a
 * bundled program or a file, or the `code` of a function of `fs`. With neither, it is a second copy.
 */
export type LabAction =
  Exclude<Action, { run: unknown }> | { run: { command?: string[]; code?: string } };

const fateWords = { absent: 'lost', zeros: 'left as NULs', old: 'rolled back', there: 'kept' };

export function describeAction(action: Action | LabAction): ActionWords {
  if ('fail' in action) {
    const { fail } = action;
    const order = `Fail the next call with ${fail}`;
    return { verb: 'fail', object: fail, order, event: `a call was failed with ${fail}` };
  }
  if ('kill' in action) {
    return { verb: 'kill', object: '', order: 'Kill the process', event: 'the process was killed' };
  }
  if ('powerCut' in action) {
    const lost = `${action.only ?? 'unsynced data'} ${fateWords[action.unsynced ?? 'absent']}`;
    const order = action.only || action.unsynced ? `Cut the power, with ${lost}` : 'Cut the power';
    return { verb: 'cut', object: 'power', order, event: 'the power was cut' };
  }
  if ('diskFull' in action)
    return { verb: 'fill', object: 'disk', order: 'Fill the disk', event: 'the disk filled' };
  if ('copyFile' in action) return words('write', action.to, 'Write to %', 'written');
  if ('short' in action) {
    const order = 'Cut the next read or write short';
    return { verb: 'short', object: '1 byte', order, event: 'a read or write was cut short' };
  }
  if ('run' in action) {
    const [object, which] = nameProcess(action.run);
    return { verb: 'run', object, order: `Run ${which}`, event: `${which} ran` };
  }
  if ('symLink' in action) {
    const link = `a link to ${escapeName(action.to)}`;
    return words('link', action.symLink, `Swap % for ${link}`, `swapped for ${link}`);
  }
  if ('writeFile' in action && action.contents !== undefined) {
    return words('write', action.writeFile, 'Write to %', 'written');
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

/** A short name and a longer one. */
function nameProcess(run: Extract<Action | LabAction, { run: unknown }>['run']): [string, string] {
  if ('command' in run && run.command) return [run.command[0], `“${run.command.join(' ')}”`];
  const isSame = typeof run !== 'function' && !('program' in run) && !('code' in run);
  return isSame ? ['itself', 'a second copy'] : ['another', 'another process'];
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

/** "/data was deleted", for actions that are done together. Of many, the last is what matters. */
export function describeEvent(actions: readonly Action[]): string {
  const events = actions.map((action) => describeAction(action).event);
  return events.length > 2 ? events.at(-1)! : events.join(' and ');
}
