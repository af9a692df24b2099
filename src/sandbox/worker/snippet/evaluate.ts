import { FileSystem } from '../../../fs/index.ts';
import { whenIdle } from '../activity.ts';
import { createConsole } from '../console.ts';
import { nodeStyle } from '../format.ts';
import type { Exports } from '../modules/exports.ts';
import { Loader } from '../modules/loader.ts';
import { Program } from '../modules/program.ts';
import type { NodeHost } from '../node/worker-process.ts';
import { outputIsCut, write } from '../page.ts';
import { importPart } from '../parts.ts';
import { afterMicrotasks, divertUncaught } from '../uncaught.ts';
import { explainNodeCalls } from './node-calls.ts';

/** By default a program has no arguments and no input, and prints to the page's terminal. */
type Surroundings = Pick<NodeHost, 'fs'> & Partial<NodeHost>;

/** The variables that scripts take for granted. */
export const environment = { HOME: '/', PATH: '/usr/bin', USER: 'visitor' };

interface Finished {
  exports: Record<string, unknown>;
  exitCode: number;
}

/**
 * Runs a visitor's TypeScript as a module, with `globals` defined, and returns its exports once it
 * and any timers that it set have finished. Node's modules work on `globals.fs`.
 */
export async function evaluateSnippet(
  code: string,
  globals: Record<string, unknown> = {},
): Promise<Record<string, unknown>> {
  const fs = globals.fs instanceof FileSystem ? globals.fs : new FileSystem();
  Object.assign(self, globals);
  const { exports } = await runProgram(new Program({ code }, fs), { fs });
  return exports;
}

/** Runs a program once, to its end. It rejects with whatever nobody caught. */
export async function runProgram(program: Program, surroundings: Surroundings): Promise<Finished> {
  explainNodeCalls();
  await program.prepare(program.entry);
  if (!program.entry.usesNode) {
    const { pending, namespace } = new Loader(program).start();
    await pending;
    await whenIdle();
    return { exports: namespace, exitCode: 0 };
  }

  const { WorkerProcess } = await importPart('node');
  let entry: Exports | undefined;
  let exitCode: number | undefined;
  const node = new WorkerProcess({
    args: [],
    env: environment,
    stdin: new Uint8Array(),
    write,
    console: (print) => createConsole(print, nodeStyle(true), outputIsCut),
    ...surroundings,
    script: program.entry.path,
    isModule: program.entry.isModule,
    afterMicrotasks,
    // The top level may be waiting for something that cannot be counted, such as a worker.
    whenQuiet: () => Promise.allSettled([entry?.pending]).then(whenIdle),
    exit(code) {
      exitCode = code;
      // So that what still runs is kept from the files.
      surroundings.fs.exit();
      throw new Error('The process has ended.');
    },
  });
  const stopDiverting = divertUncaught(node.onUncaught);
  try {
    await node.execute(() => (entry = new Loader(program, node).start()).pending);
    // Not after any other end, since what such a process still throws is of no interest.
    stopDiverting();
  } catch (error) {
    if (exitCode === undefined) throw error;
  }
  return { exports: entry?.namespace ?? {}, exitCode: exitCode ?? 0 };
}
