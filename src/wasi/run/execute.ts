import type { WASI } from '@wasmer/wasi';
import { FileSystem } from '../../fs/index.ts';
import { GuestMemory } from '../abi/guest-memory.ts';
import type { WasiCallName } from '../abi/signatures.ts';
import { Schedule } from '../../race/actions/schedule.ts';
import { stdlabBackend } from '../backends/stdlab.ts';
import { wasmerBackend } from '../backends/wasmer.ts';
import { compileWasi, type WasiProgram } from '../module/compile.ts';
import { Budget, mergeLimits } from '../process/budget.ts';
import { realClock } from '../process/clock.ts';
import type { FixedWorld } from '../process/fixed-world.ts';
import { instantiate } from '../process/instance.ts';
import { launch, wasmerCalls } from '../process/launch.ts';
import { loadWasmer, type Wasmer } from '../process/load-wasmer.ts';
import { Output } from '../process/output.ts';
import { processCalls } from '../process/process-calls.ts';
import { Recorder } from '../trace/recorder.ts';
import { createImports } from './dispatch.ts';
import type { RunOptions } from './options.ts';
import type { RunResult } from './result.ts';

/** All that is done once for any number of runs. */
export interface Prepared {
  readonly wasmer: Wasmer;
  readonly module: WebAssembly.Module;
  readonly imports: readonly WasiCallName[];
}

export async function prepare(program: WasiProgram): Promise<Prepared> {
  const module = await compileWasi(program);
  const imports = WebAssembly.Module.imports(module).map(({ name }) => name as WasiCallName);
  return { wasmer: await loadWasmer(), module, imports };
}

/** One run, from start to end without a pause. */
export function execute(prepared: Prepared, options: RunOptions, fixed?: FixedWorld): RunResult {
  const { wasmer, module, imports } = prepared;
  const { fs = new FileSystem(), args = ['main.wasm'], env = {}, stdin = '' } = options;
  const { preopens = { '.': '/' }, actions = [], trace = true, onCall, onAction } = options;

  const budget = new Budget(mergeLimits(options.limits));
  const memory = new GuestMemory();
  const stdio = {
    stdin: typeof stdin === 'string' ? new TextEncoder().encode(stdin) : stdin,
    stdout: new Output(budget, options.onStdout),
    stderr: new Output(budget, options.onStderr),
    terminal: options.terminal ?? false,
  };
  const surroundings = { memory, stdio, clock: fixed ?? realClock(budget) };
  const backend =
    options.runtime === 'wasmer'
      ? wasmerBackend(wasmer, fs, preopens, surroundings)
      : stdlabBackend(fs, preopens, surroundings);
  const { tree, edit } = backend;
  const schedule = new Schedule(actions, edit, onAction && ((done) => onAction(done, tree)));
  const recorder = new Recorder(memory, backend, trace, onCall && ((call) => onCall(call, tree)));

  let wasi: WASI | undefined;
  try {
    wasi = new wasmer.WASI({ args: [...args], env, ...backend.wasmerOptions });
    const own = wasmerCalls(wasi);
    const calls = [processCalls(own, memory, fixed), ...backend.calls(wasi, own)];
    const dispatch = { calls, backend, memory, budget, schedule, recorder };
    const ending = launch(wasmer, wasi, () =>
      instantiate(module, createImports(imports, dispatch), memory, budget),
    );
    options.onEnd?.(tree());
    return {
      ...ending,
      stdout: stdio.stdout.toBytes(),
      stderr: stdio.stderr.toBytes(),
      trace: recorder.log.records,
      actions: schedule.applied,
      used: { points: schedule.points, ...budget.used },
    };
  } finally {
    backend.close();
    wasi?.free();
  }
}
