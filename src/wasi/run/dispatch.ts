import { CallFailure, errnoNumber, SUCCESS } from '../abi/errno.ts';
import type { GuestMemory } from '../abi/guest-memory.ts';
import { layoutOf, normalize } from '../abi/layout.ts';
import type { Calls, WasiCallName, WasmValue } from '../abi/signatures.ts';
import type { Schedule } from '../../race/actions/schedule.ts';
import type { Backend } from '../backends/backend.ts';
import type { Budget } from '../process/budget.ts';
import type { Recorder } from '../trace/recorder.ts';

/** All that stands between a guest's import and the code that serves it. */
export interface Dispatch {
  readonly calls: readonly Calls[];
  readonly backend: Backend;
  readonly memory: GuestMemory;
  readonly budget: Budget;
  readonly schedule: Schedule;
  readonly recorder: Recorder;
}

export function createImports(
  names: readonly WasiCallName[],
  dispatch: Dispatch,
): WebAssembly.ModuleImports {
  return Object.fromEntries(names.map((name) => [name, createImport(name, dispatch)]));
}

function createImport(
  name: WasiCallName,
  { calls, backend, memory, budget, schedule, recorder }: Dispatch,
): (...values: WasmValue[]) => number {
  const serve = calls.find((table) => name in table)?.[name] as (
    ...values: WasmValue[]
  ) => number | void;
  const layout = layoutOf(name);
  const isPathCall = name.startsWith('path_');
  const isFdCall = name.startsWith('fd_') && !name.startsWith('fd_prestat');

  function perform(values: WasmValue[]): number {
    try {
      // First, so that a call with nowhere to put its result changes nothing.
      for (const { slot, size } of layout.results) memory.require(values[slot] as number, size);
      return serve(...values) ?? SUCCESS;
    } catch (failure) {
      if (failure instanceof CallFailure) return failure.errno;
      throw failure;
    }
  }

  return (...values) => {
    budget.spendCall();
    try {
      normalize(layout, values);
      const isPoint = isPathCall || (isFdCall && !backend.isStream(values[0] as number));
      const point = isPoint ? schedule.points : null;
      const failure = isPoint ? schedule.advance() : undefined;
      if (!recorder.isWanted) return failure ? errnoNumber(failure) : perform(values);
      return recorder.record({ name, values, point, injected: failure !== undefined }, () =>
        failure ? errnoNumber(failure) : perform(values),
      );
    } catch (error) {
      return budget.end(error);
    }
  };
}
