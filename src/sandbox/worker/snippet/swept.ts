import type { FileSystem } from '../../../fs/index.ts';
import type { SweptRun } from '../../../race/index.ts';
import { whenNothingIsHeld } from '../activity.ts';
import { createConsole } from '../console.ts';
import { nodeStyle } from '../format.ts';
import { Loader } from '../modules/loader.ts';
import { Program } from '../modules/program.ts';
import { importPart } from '../parts.ts';
import { afterMicrotasks, divertUncaught } from '../uncaught.ts';
import { explainNodeCalls } from './node-calls.ts';
import { framesOf } from './stack.ts';

/**
 * Compiles a snippet once, and returns a function for a sweep that runs it afresh, as a Node program.
 *
 * What the snippet imports is read from `files`, apart from the run, so those reads are not swept.
 * If it uses `/tmp`, that is made in `files`. Throws `SnippetError` if it cannot be compiled.
 */
export async function compileForSweep(
  code: string,
  files: FileSystem,
): Promise<(fs: FileSystem, run: SweptRun) => Promise<void>> {
  explainNodeCalls();
  const program = new Program({ code }, files, { isSwept: true });
  await program.prepare(program.entry);
  const { WorkerProcess } = await importPart('node');
  const { path: script, isModule } = program.entry;

  return async (fs, run) => {
    const restoreGlobals = defineGlobals(fs);
    const node = new WorkerProcess({
      fs,
      script,
      isModule,
      args: run.args,
      env: run.env,
      stdin: run.stdin,
      write: run.write,
      exit: run.exit,
      seed: run.seed,
      sleep: run.sleep,
      signal: run.signal,
      takeOver: run.takeOver,
      isAlive: run.isAlive,
      console: (print) => createConsole(print, nodeStyle(false), undefined, () => Date.now()),
      afterMicrotasks,
      whenQuiet: whenNothingIsHeld,
      captureContext: run.tracksOrigins ? originCapturer(run) : undefined,
    });
    const stopDiverting = divertUncaught(node.onUncaught);
    try {
      await node.execute(() => new Loader(program, node).start().pending);
    } finally {
      node.release();
      stopDiverting();
      restoreGlobals();
    }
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
