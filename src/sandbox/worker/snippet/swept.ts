import type { FileSystem } from '../../../fs/index.ts';
import type { SweptRun } from '../../../race/index.ts';
import { whenNothingIsHeld } from '../activity.ts';
import { createConsole } from '../console/console.ts';
import { nodeStyle } from '../console/format.ts';
import { Loader } from '../modules/loader.ts';
import { Program } from '../modules/program.ts';
import type { NodeHost } from '../node/host.ts';
import { importPart } from '../parts/load.ts';
import { afterMicrotasks, divertUncaught } from '../uncaught.ts';
import { explainNodeCalls } from './node-calls.ts';
import { framesOf } from './stack.ts';

/** A sweep moves on as soon as a run is cut short, while that run's promises are still unwinding. */
let lastRun: Promise<unknown> = Promise.resolve();

/**
 * Compiles a snippet once, and returns a function for a sweep that runs it afresh, as a Node
 * program. If the snippet uses no promise or stream, that function is synchronous, callbacks and
 * timers included, and so can run in the middle of another copy's call.
 *
 * What the snippet imports is read from `files`, apart from the run, so those reads are not swept.
 * If it uses `/tmp`, that is made in `files`. Throws `SnippetError` if it cannot be compiled.
 */
export async function compileForSweep(
  code: string,
  files: FileSystem,
): Promise<(fs: FileSystem, run: SweptRun) => void | Promise<void>> {
  explainNodeCalls();
  const program = new Program({ code }, files, { isSwept: true });
  const scripts = await program.prepare(program.entry);
  const { NodeProcess } = await importPart('node');

  function runNow(fs: FileSystem, run: SweptRun): void {
    const restoreGlobals = defineGlobals(fs);
    const node = new NodeProcess({ ...hostFor(program, fs, run), isSynchronous: true });
    try {
      conclude(
        run,
        node.runNow(() => new Loader(program, node).start()),
      );
    } finally {
      node.release();
      restoreGlobals();
    }
  }

  async function runInTurn(fs: FileSystem, run: SweptRun): Promise<void> {
    run.signal.throwIfAborted();
    const restoreGlobals = defineGlobals(fs);
    const node = new NodeProcess(hostFor(program, fs, run));
    const stopDiverting = divertUncaught((error, rejected) => node.onUncaught(error, rejected));
    try {
      const exitCode = await node.run({
        isModule: program.entry.isModule,
        start: () => new Loader(program, node).start().pending,
        whenQuiet: whenNothingIsHeld,
      });
      conclude(run, exitCode);
    } finally {
      // An end that came in mid-work is still travelling through the snippet's promises.
      if (node.hasEnded) await afterMicrotasks();
      node.release();
      stopDiverting();
      restoreGlobals();
    }
  }

  if (!scripts.some(({ mayUsePromises }) => mayUsePromises)) return runNow;
  return (fs, run) => {
    const thisRun = lastRun.then(() => runInTurn(fs, run));
    lastRun = thisRun.catch(() => undefined);
    return thisRun;
  };
}

function hostFor(program: Program, fs: FileSystem, run: SweptRun): NodeHost {
  const { args, env, stdin, write, exit, seed, sleep, signal, otherPid } = run;
  const captureContext = run.tracksOrigins ? originCapturer(run) : undefined;
  return {
    fs,
    script: program.entry.path,
    args,
    env,
    stdin,
    write,
    console: (print) => createConsole(print, nodeStyle(false), undefined, () => Date.now()),
    afterMicrotasks,
    onExit: exit,
    sweep: { seed, otherPid, sleep, signal, captureContext },
  };
}

function conclude(run: SweptRun, exitCode: number): void {
  if (exitCode !== 0) run.exit(exitCode);
}

/** Credits work that is put off to the visitor's call behind it, through any number of steps. */
function originCapturer(run: SweptRun): () => (work: () => void) => void {
  let current: Error | undefined;
  return () => {
    const here = new Error();
    const origin = current && framesOf(here).length === 0 ? current : here;
    return (work) => {
      const outer = current;
      current = origin;
      try {
        run.attribute(origin, work);
      } finally {
        current = outer;
      }
    };
  };
}

/** Defines the playground's globals. The result puts them back, and removes any added since. */
function defineGlobals(fs: FileSystem): () => void {
  const before = new Set(Object.keys(self));
  const outer = { fs: Reflect.get(self, 'fs'), process: Reflect.get(self, 'process') };
  Object.assign(self, { fs, show() {} });
  return () => {
    Object.assign(self, outer);
    for (const name of Object.keys(self)) if (!before.has(name)) Reflect.deleteProperty(self, name);
  };
}
