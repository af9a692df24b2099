import type { FileSystem } from '../../../fs/index.ts';
import type { SweptRun } from '../../../race/index.ts';
import { whenNothingIsHeld } from '../activity.ts';
import { createConsole } from '../console/console.ts';
import { nodeStyle } from '../console/format.ts';
import { Loader } from '../modules/loader.ts';
import { Program } from '../modules/program.ts';
import { importPart } from '../parts/load.ts';
import { afterMicrotasks, divertUncaught } from '../uncaught.ts';
import { explainNodeCalls } from './node-calls.ts';
import { framesOf } from './stack.ts';

/** A sweep moves on as soon as a run is cut short, while that run's promises are still unwinding. */
let lastRun: Promise<unknown> = Promise.resolve();

/**
 * Compiles a snippet once, and returns a function for a sweep that runs it afresh, as a Node
 * program. What it imports is read from `files`, apart from the run, so those reads are not swept.
 * If it uses `/tmp`, that is made in `files`. Throws `SnippetError` if it cannot be compiled.
 */
export async function compileForSweep(
  code: string,
  files: FileSystem,
): Promise<(fs: FileSystem, run: SweptRun) => Promise<void>> {
  explainNodeCalls();
  const program = new Program({ code, inNode: true }, files);
  await program.prepare(program.entry);
  const { NodeProcess } = await importPart('node');

  async function runAfresh(fs: FileSystem, run: SweptRun): Promise<void> {
    run.signal.throwIfAborted();
    const restoreGlobals = defineGlobals({ fs, show() {} });
    const node = new NodeProcess({
      fs,
      script: program.entry.path,
      args: run.args,
      env: run.env,
      stdin: run.stdin,
      write: run.write,
      console: (write) => createConsole(write, nodeStyle(false)),
      afterMicrotasks,
      onExit: run.exit,
      sweep: {
        seed: run.seed,
        sleep: run.sleep,
        signal: run.signal,
        captureContext: run.tracksOrigins ? originCapturer(run) : undefined,
      },
    });
    const stopDiverting = divertUncaught((error, rejected) => node.onUncaught(error, rejected));
    let exitCode: number;
    try {
      exitCode = await node.run({
        isModule: program.entry.isModule,
        start: () => new Loader(program, node).start().pending,
        whenQuiet: whenNothingIsHeld,
      });
    } finally {
      // An end that came in mid-work is still travelling through the snippet's promises.
      if (node.hasEnded) await afterMicrotasks();
      node.end();
      stopDiverting();
      restoreGlobals();
    }
    if (exitCode !== 0) run.exit(exitCode);
  }

  return (fs, run) => {
    const thisRun = lastRun.then(() => runAfresh(fs, run));
    lastRun = thisRun.catch(() => undefined);
    return thisRun;
  };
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

/** Defines globals, and returns a function that removes them and any that were added since. */
function defineGlobals(globals: object): () => void {
  const before = new Set(Object.keys(self));
  Object.assign(self, globals);
  return () => {
    for (const name of Object.keys(self)) if (!before.has(name)) Reflect.deleteProperty(self, name);
  };
}
