import fs from 'node:fs';
import timers from 'node:timers';
import { nextTurn } from '../../../process/index.ts';
import type { Redirected } from '../redirected.ts';
import { startRun } from '../start-run.ts';
import { linkScript } from './modules.ts';

/** The options of {@link redirectedScript}. */
export interface ScriptOptions {
  /** Hears of what a run was refused, such as a child process. That run then fails. */
  readonly onRefusal?: (error: Error) => void;
}

/**
 * Like {@link redirected}, for a whole script, as `stdlab race` runs it. Each run loads the script and
 * all its modules afresh, and takes back the globals that they add. For ES modules, start Node with
 * `--experimental-vm-modules` and `--experimental-import-meta-resolve`.
 */
export async function redirectedScript(
  path: string,
  options: ScriptOptions = {},
): Promise<Redirected> {
  const script = fs.realpathSync(path);
  return async (files, host) => {
    const code = await linkScript(script);
    // In a turn of its own, as in Node. Inside a microtask, its promises would come before its ticks.
    return new Promise((resolve) =>
      nextTurn(() => {
        if (host?.signal.aborted) return resolve(undefined);
        try {
          resolve(
            startRun(files, host, () => ({ ...options, script, onGone: rememberGlobals(), code })),
          );
        } catch (error) {
          resolve(Promise.reject(error));
        }
      }),
    );
  };
}

/** What modules are known to patch, or to keep their state on. */
const shared: readonly object[] = [globalThis, process, fs, fs.promises];
/** The sweep and the run put these back themselves. */
const NOT_OURS: readonly PropertyKey[] = ['Date', 'exitCode', ...Object.keys(timers)];

/** Returns the function that makes the shared objects as they are now. */
function rememberGlobals(): () => void {
  const saved = shared.map((owner) => Object.getOwnPropertyDescriptors(owner));
  // graceful-fs and signal-exit add properties in a way that could never be undone.
  const { defineProperty } = Object;
  Object.defineProperty = (owner, key, descriptor) => {
    const isAddition = shared.includes(owner as object) && !Object.hasOwn(owner as object, key);
    return defineProperty(
      owner,
      key,
      isAddition ? { ...descriptor, configurable: true } : descriptor,
    );
  };
  return () => {
    Object.defineProperty = defineProperty;
    for (const [index, owner] of shared.entries()) restore(owner, saved[index]);
  };
}

function restore(owner: object, saved: PropertyDescriptorMap): void {
  for (const key of new Set([...Reflect.ownKeys(owner), ...Reflect.ownKeys(saved)])) {
    if (NOT_OURS.includes(key)) continue;
    const [now, before] = [Object.getOwnPropertyDescriptor(owner, key), saved[key]];
    if (!Object.hasOwn(saved, key)) Reflect.deleteProperty(owner, key);
    else if (!now || !Object.is(now.value, before.value) || now.get !== before.get) {
      Reflect.defineProperty(owner, key, before);
    }
  }
}
