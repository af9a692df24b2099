import type { WASI } from '@wasmer/wasi';
import { FileSystem } from '../../fs/index.ts';
import { Budget, mergeLimits, Output, realClock, RunEnded, TraceLog } from '../../process/index.ts';
import type {
  AppliedAction,
  Ending,
  FixedWorld,
  Gate,
  Stage,
  WasiProgram,
} from '../../process/index.ts';
import { GuestMemory } from '../abi/guest-memory.ts';
import type { WasiCallName } from '../abi/signatures.ts';
import { stdlabBackend } from '../backends/stdlab.ts';
import { wasmerBackend } from '../backends/wasmer.ts';
import { compileWasi } from '../module/compile.ts';
import { isBuiltByGo, viewForGo } from '../process/go.ts';
import { connect, load } from '../process/instance.ts';
import { processCalls } from '../process/process-calls.ts';
import { Snapshots } from '../process/snapshots.ts';
import { launch, loadWasmer, wasmerCalls, type Wasmer } from '../process/wasmer.ts';
import { Recorder } from '../trace/recorder.ts';
import type { WasiCall } from '../trace/wasi-call.ts';
import { createImports } from './dispatch.ts';
import type { ProcessOptions, RunHooks } from './options.ts';

/** What a run did. Plain data, which `structuredClone` and `postMessage` accept. */
export interface RunResult<Call = WasiCall> extends Ending {
  /** All that it wrote to standard output. */
  readonly stdout: Uint8Array;
  /** All that it wrote to standard error. */
  readonly stderr: Uint8Array;
  /** Its calls in order: the first 100,000, or as many as hold 32 MiB of data. */
  readonly trace: readonly Call[];
  /** The actions whose moment came. */
  readonly actions: readonly AppliedAction[];
  /** What it used. `points` counts the file system calls, and `calls` counts all. */
  readonly used: {
    readonly points: number;
    readonly calls: number;
    readonly steps: number;
    readonly outputBytes: number;
  };
}

/** All that is done once for any number of runs. */
export interface Prepared {
  readonly wasmer: Wasmer;
  readonly module: WebAssembly.Module;
  readonly imports: readonly WasiCallName[];
  readonly isGo: boolean;
  readonly snapshots: Snapshots | undefined;
}

export async function prepare(program: WasiProgram): Promise<Prepared> {
  const module = await compileWasi(program);
  const imports = WebAssembly.Module.imports(module).map(({ name }) => name as WasiCallName);
  const isGo = isBuiltByGo(module);
  const snapshots = Snapshots.of(module);
  return { wasmer: await loadWasmer(), module, imports, isGo, snapshots };
}

/** One run, from start to end without a pause. */
export function execute(
  prepared: Prepared,
  options: ProcessOptions & RunHooks,
  createGate: (stage: Stage) => Gate,
  fixed?: FixedWorld,
): RunResult {
  const { wasmer, module, snapshots } = prepared;
  const { fs = new FileSystem(), args = ['main.wasm'], stdin = '', trace = true, onCall } = options;
  const view = { preopens: options.preopens ?? { '.': '/' }, env: options.env ?? {} };
  const { preopens, env } = prepared.isGo ? viewForGo(view) : view;

  const budget = new Budget(mergeLimits(options.limits));
  const memory = new GuestMemory();
  const stdio = {
    stdin: typeof stdin === 'string' ? new TextEncoder().encode(stdin) : stdin,
    stdout: new Output(budget, options.onStdout),
    stderr: new Output(budget, options.onStderr),
    terminal: options.terminal ?? false,
  };
  const modes = {};
  const surroundings = { memory, stdio, modes, preopens, clock: fixed ?? realClock(budget) };
  const createBackend = options.runtime === 'wasmer' ? wasmerBackend : stdlabBackend;
  const backend = createBackend(fs, surroundings, prepared);
  const { tree, editor } = backend;
  const gate = createGate({ budget, tree, editor, memory: () => memory.whole() });
  const log = new TraceLog<WasiCall>(trace);
  const recorder = new Recorder(memory, backend, log, onCall && ((call) => onCall(call, tree)));

  let wasi: WASI | undefined;
  try {
    wasi = new wasmer.WASI({ args: [...args], env, ...backend.wasmerOptions });
    const own = wasmerCalls(wasi);
    const calls = { ...backend.calls(wasi, own), ...processCalls(own, memory, fixed, fs.pid) };
    const hasStarted = (): boolean =>
      gate.points > 0 || !(snapshots?.isReplaying || options.isStartingUp?.(memory.whole()));
    const dispatch = { calls, backend, memory, modes, budget, gate, recorder, hasStarted };
    const imports = createImports(prepared.imports, dispatch);
    // A start can be repeated only if its clock and randomness are ours, and no action can come into it.
    const start = fixed &&
      options.isStartingUp &&
      !editor && {
        imports,
        fs,
        budget,
        world: fixed,
        isTraced: recorder.isWanted,
        settings: JSON.stringify([args, env, preopens, stdio.terminal]),
        preopens: Object.values(preopens),
      };
    const ending = launch(wasmer, wasi, () => {
      const loaded = snapshots && start ? snapshots.load(start) : load(module, imports);
      return connect(loaded, memory, budget, surroundings.clock);
    });
    const cause = budget.ended?.cause;
    if (cause instanceof Error && ending.trap && !(cause instanceof RunEnded))
      options.onTrap?.(cause);
    gate.finish();
    options.onEnd?.(tree());
    return {
      ...ending,
      stdout: stdio.stdout.toBytes(),
      stderr: stdio.stderr.toBytes(),
      trace: log.records,
      actions: gate.applied,
      used: { points: gate.points, ...budget.used },
    };
  } finally {
    backend.close();
    wasi?.free();
  }
}
