import type { Budget, Fault, Gate } from '../../process/index.ts';
import { errnoNumber, fail, orOnFailure, SUCCESS } from '../abi/errno.ts';
import { Extension, type Modes } from '../abi/extensions.ts';
import { totalLength, type GuestMemory } from '../abi/guest-memory.ts';
import { layoutOf, normalize } from '../abi/signatures.ts';
import type { Calls, Import, WasiCallName, WasmValue } from '../abi/signatures.ts';
import type { Backend } from '../host/host.ts';
import type { Recorder } from '../trace/recorder.ts';

/** All that stands between a guest's import and the code that serves it. */
interface Dispatch {
  readonly calls: Calls;
  readonly backend: Backend;
  readonly memory: GuestMemory;
  readonly modes: Modes;
  readonly budget: Budget;
  readonly gate: Gate;
  readonly recorder: Recorder;
  /** False while an interpreter starts, when no call is a point. */
  hasStarted(): boolean;
}

type Imports = Record<string, Import>;

export function createImports(names: readonly WasiCallName[], dispatch: Dispatch): Imports {
  const imports = Object.fromEntries(names.map((name) => [name, createImport(name, dispatch)]));
  return imports.fd_advise ? { ...imports, ...withExtensions(imports, dispatch) } : imports;
}

/** The two imports that carry extensions. Each that does something is a call like any other. */
function withExtensions(plain: Imports, dispatch: Dispatch): Imports {
  const { modes } = dispatch;
  const call = (name: WasiCallName, ...values: WasmValue[]): number =>
    createImport(name, dispatch)(...values);
  return {
    fd_advise(fd, offset = 0, size, advice) {
      const [first, second] = [BigInt(offset) & 0xffff_ffffn, BigInt(offset) >> 32n].map(Number);
      if (advice === Extension.flock) return call('fd_flock', fd, first);
      if (advice === Extension.lock) return call('fd_lock', fd, first, second, size);
      if (advice === Extension.fchmod) return call('fd_chmod', fd, first);
      if (advice === Extension.umask) return call('proc_umask', first, second);
      if (advice === Extension.getpid) return call('proc_id', first);
      if (advice === Extension.beginMode) modes.given = first;
      else if (advice === Extension.endMode) modes.given = undefined;
      else if (advice === Extension.showModes) modes.areShown = true;
      else return plain.fd_advise(fd, offset, size, advice);
      return SUCCESS;
    },
    path_filestat_set_times: (...values) =>
      modes.given === undefined
        ? plain.path_filestat_set_times(...values)
        : call('path_chmod', ...values.slice(0, 4), modes.given),
  };
}

function createImport(name: WasiCallName, dispatch: Dispatch): Import {
  const { calls, backend, memory, budget, gate, recorder, hasStarted } = dispatch;
  // Wasmer's file system has no extensions.
  const serve = (calls[name] ?? (() => fail('ENOSYS'))) as (...args: WasmValue[]) => number | void;
  const layout = layoutOf(name);
  const isPathCall = name.startsWith('path_');
  const isFdCall = name.startsWith('fd_') && !name.startsWith('fd_prestat');
  const isTransfer = /^fd_p?(read|write)$/.test(name);
  const isWrite = name.endsWith('write');

  function bytesAsked([, vectors, count]: number[]): number {
    const asked = (): number => totalLength(memory.vectors(vectors, count));
    return isTransfer ? orOnFailure(asked, () => 0) : 0;
  }

  function attempt(values: WasmValue[], fault: Fault | undefined): number {
    if (fault && fault !== 'short') return errnoNumber(fault);
    // First, so that a call with nowhere to put its result changes nothing.
    for (const { slot, size } of layout.results) memory.require(values[slot] as number, size);
    if (!fault) return serve(...values) ?? SUCCESS;
    const [fd, vectors, count, ...rest] = values as number[];
    return memory.withOneByte(vectors, count, (one) => serve(fd, one, 1, ...rest)) ?? SUCCESS;
  }

  return (...values) => {
    budget.spendCall();
    try {
      normalize(layout, values);
      const isOnFiles = isPathCall || (isFdCall && !backend.isStream(values[0] as number));
      const isPoint = isOnFiles && hasStarted();
      const point = isPoint ? gate.points : null;
      const fault = isPoint
        ? gate.advance(() => bytesAsked(values as number[]), isWrite)
        : undefined;
      const injected = fault !== undefined && fault !== 'short';
      const perform = (): number => orOnFailure(() => attempt(values, fault), Number);
      const errno = recorder.isWanted
        ? recorder.record({ name, values, point, injected }, perform)
        : perform();
      if (isPoint && errno !== SUCCESS) gate.lastFailure = `${name} ${errno}`;
      return errno;
    } catch (error) {
      return budget.end(error);
    }
  };
}
