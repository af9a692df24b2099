import type { ErrnoName } from '../../fs/index.ts';
import { CallFailure, errnoNumber, SUCCESS } from '../abi/errno.ts';
import { totalLength, type GuestMemory } from '../abi/guest-memory.ts';
import { layoutOf, normalize } from '../abi/layout.ts';
import type { Calls, WasiCallName, WasmValue } from '../abi/signatures.ts';
import type { Backend } from '../backends/backend.ts';
import type { Budget } from '../../process/budget.ts';
import type { Recorder } from '../trace/recorder.ts';

/** What a call suffers: it fails with an errno, or moves a single byte. */
export type Fault = ErrnoName | 'short';

/** Numbers the file system calls of a run, and may do something before each. */
export interface Gate {
  /** How many have begun. */
  readonly points: number;
  /** Begins the next. `bytesAsked` tells how many it is to read or write, if it is such a call. */
  advance(bytesAsked: () => number): Fault | undefined;
}

/** All that stands between a guest's import and the code that serves it. */
export interface Dispatch {
  readonly calls: readonly Calls[];
  readonly backend: Backend;
  readonly memory: GuestMemory;
  readonly budget: Budget;
  readonly gate: Gate;
  readonly recorder: Recorder;
  /** False while an interpreter starts, when no call is a point. */
  hasStarted(): boolean;
}

export function createImports(
  names: readonly WasiCallName[],
  dispatch: Dispatch,
): WebAssembly.ModuleImports {
  return Object.fromEntries(names.map((name) => [name, createImport(name, dispatch)]));
}

function createImport(
  name: WasiCallName,
  { calls, backend, memory, budget, gate, recorder, hasStarted }: Dispatch,
): (...values: WasmValue[]) => number {
  const serve = calls.find((table) => name in table)?.[name] as (
    ...values: WasmValue[]
  ) => number | void;
  const layout = layoutOf(name);
  const isPathCall = name.startsWith('path_');
  const isFdCall = name.startsWith('fd_') && !name.startsWith('fd_prestat');

  const isTransfer = /^fd_p?(read|write)$/.test(name);

  function bytesAsked([, vectors, count]: number[]): number {
    try {
      return isTransfer ? totalLength(memory.vectors(vectors, count)) : 0;
    } catch (failure) {
      if (failure instanceof CallFailure) return 0;
      throw failure;
    }
  }

  function perform(values: WasmValue[], fault: Fault | undefined): number {
    if (fault && fault !== 'short') return errnoNumber(fault);
    try {
      // First, so that a call with nowhere to put its result changes nothing.
      for (const { slot, size } of layout.results) memory.require(values[slot] as number, size);
      if (!fault) return serve(...values) ?? SUCCESS;
      const [fd, vectors, count, ...rest] = values as number[];
      return memory.withOneByte(vectors, count, (one) => serve(fd, one, 1, ...rest)) ?? SUCCESS;
    } catch (failure) {
      if (failure instanceof CallFailure) return failure.errno;
      throw failure;
    }
  }

  return (...values) => {
    budget.spendCall();
    try {
      normalize(layout, values);
      const isOnFiles = isPathCall || (isFdCall && !backend.isStream(values[0] as number));
      const isPoint = isOnFiles && hasStarted();
      const point = isPoint ? gate.points : null;
      const fault = isPoint ? gate.advance(() => bytesAsked(values as number[])) : undefined;
      if (!recorder.isWanted) return perform(values, fault);
      const injected = fault !== undefined && fault !== 'short';
      return recorder.record({ name, values, point, injected }, () => perform(values, fault));
    } catch (error) {
      return budget.end(error);
    }
  };
}
