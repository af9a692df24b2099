import { FIRST_PID, type FixedWorld } from '../../process/index.ts';
import { CLOCKS } from '../abi/constants.ts';
import { fail, SUCCESS } from '../abi/errno.ts';
import type { GuestMemory } from '../abi/guest-memory.ts';
import type { Calls, WasiCallName, WasmValue } from '../abi/signatures.ts';

export type WasmerCalls = Record<WasiCallName, (...values: WasmValue[]) => number>;

/** Wasmer copies random bytes through its own memory, which never shrinks. */
const RANDOM_CHUNK = 65_536;

/**
 * Arguments, environment, clocks, randomness and exit. They are Wasmer's, guarded where it would
 * panic, unless a fixed world stands in for time and randomness.
 */
export function processCalls(
  wasmer: WasmerCalls,
  memory: GuestMemory,
  fixed: FixedWorld | undefined,
  pid: number,
): Calls {
  return {
    args_get: wasmer.args_get,
    args_sizes_get: wasmer.args_sizes_get,
    environ_get: wasmer.environ_get,
    environ_sizes_get: wasmer.environ_sizes_get,
    proc_exit: wasmer.proc_exit,
    sched_yield: wasmer.sched_yield,
    proc_id: (result: number) => memory.setU32(result, FIRST_PID + pid),
    proc_raise: () => fail('ENOSYS'),

    clock_res_get(clock: number, result: number) {
      checkClock(clock);
      return wasmer.clock_res_get(clock, result);
    },

    clock_time_get(clock: number, precision: bigint, result: number) {
      checkClock(clock);
      if (!fixed) return wasmer.clock_time_get(clock, precision, result);
      return memory.setU64(result, fixed.read());
    },

    random_get(pointer: number, size: number) {
      const buffer = memory.bytes(pointer, size);
      if (fixed) return fixed.fillRandom(buffer);
      for (let done = 0; done < size; done += RANDOM_CHUNK) {
        const errno = wasmer.random_get(pointer + done, Math.min(RANDOM_CHUNK, size - done));
        if (errno !== SUCCESS) return errno;
      }
      return SUCCESS;
    },
  };
}

function checkClock(clock: number): void {
  if (clock >= CLOCKS.length) fail('EINVAL');
}
