import * as attributes from '../kernel/calls/attributes.ts';
import * as control from '../kernel/calls/control.ts';
import * as create from '../kernel/calls/create.ts';
import * as list from '../kernel/calls/list.ts';
import * as locate from '../kernel/calls/locate.ts';
import * as mount from '../kernel/calls/mount.ts';
import * as open from '../kernel/calls/open.ts';
import * as remove from '../kernel/calls/remove.ts';
import * as transfer from '../kernel/calls/transfer.ts';
import type { Task } from '../kernel/task.ts';
import type { Observers } from '../trace/observers.ts';
import { callNames } from '../trace/signatures.ts';
import type { CallName, RawCalls } from './raw-calls.ts';

type Kernel = { [Name in CallName]: (task: Task, ...args: Parameters<RawCalls[Name]>) => number };

const kernel: Kernel = {
  ...attributes,
  ...control,
  ...create,
  ...list,
  ...locate,
  ...mount,
  ...open,
  ...remove,
  ...transfer,
};

/** Binds every call to one process. While nobody observes, that costs one test of a flag. */
export function createRaw(task: Task, pid: number, observers: Observers): RawCalls {
  const bound = callNames.map((name) => {
    const call = kernel[name] as (task: Task, ...args: unknown[]) => number;
    const observed = (args: unknown[]): number =>
      observers.observeCall(task, pid, name, args, () => call(task, ...args));
    return [
      name,
      (...args: unknown[]) => (observers.isActive ? observed(args) : call(task, ...args)),
    ];
  });
  return Object.fromEntries(bound) as RawCalls;
}
