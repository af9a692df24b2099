import fs from 'node:fs';
import { relative } from 'node:path';
import timers from 'node:timers';
import { nextTurn } from '../../../process/index.ts';
import { outsideRuns } from '../context.ts';
import { startRun, type Redirected, type RunOptions } from '../redirected.ts';
import { linkScript } from './modules.ts';

/** The options of {@link redirectedScript}. */
export interface ScriptOptions {
  /**
   * Hears why the script cannot be swept: a run was refused something, such as a child process, or the
   * first run met a syntax error, a missing module or a function that we lack. That run then fails.
   */
  readonly onRefusal?: (error: Error) => void;
  /** The real folder that the swept files are a copy of. JSON that is required from it comes from them. */
  readonly tree?: string;
}

/**
 * Like {@link redirected}, for a whole script, as `stdlab race` runs it. Each run loads the script
 * and all its modules afresh, and takes back the globals that they add. Any may be TypeScript. For
 * ES modules, start Node with `--experimental-vm-modules` and `--experimental-import-meta-resolve`.
 */
export async function redirectedScript(
  path: string,
  options: ScriptOptions = {},
): Promise<Redirected> {
  const script = fs.realpathSync(path);
  const tree =
    options.tree && fs.existsSync(options.tree) ? fs.realpathSync(options.tree) : undefined;
  let runs = 0;
  return async (files, host) => {
    // Later runs meet actions, and there such an error is a result.
    const onCrash = runs++ === 0 ? reportingTo(options) : undefined;
    const code = await linkScript(script);
    const start = async (): Promise<unknown> => {
      if (host?.signal.aborted) return undefined;
      const onGone = rememberGlobals();
      return startRun(files, host, code, { ...options, script, tree, onCrash, onGone });
    };
    // In a turn of its own, as in Node. Inside a microtask, its promises would come before its ticks.
    return new Promise((resolve) => nextTurn(() => resolve(start())));
  };
}

const CANNOT_RUN = /MODULE_NOT_FOUND|PATH_NOT_EXPORTED|UNKNOWN_BUILTIN|NOT_IMPLEMENTED/;

function reportingTo({ onRefusal }: ScriptOptions): RunOptions['onCrash'] {
  return (error, place) => {
    const { name, code = '', message, stack } = error as NodeJS.ErrnoException;
    const [line] = message.split('\n');
    // The stack of one from JSON.parse does not begin with a place.
    const isInSource = name === 'SyntaxError' && !stack?.startsWith(name);
    const isData = /^Cannot find module '.*\.json'/.test(line);
    if (!isInSource && (isData || !CANNOT_RUN.test(code))) return;
    const text = `${outsideRuns(() => relative('', place))}: ${isInSource ? `${name}: ` : ''}${line}`;
    onRefusal?.(new Error(text, { cause: error }));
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
    if (isAddition) descriptor = { ...descriptor, configurable: true };
    return defineProperty(owner, key, descriptor);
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
