import type { Budget, Clock } from '../../process/index.ts';
import type { GuestMemory } from '../abi/guest-memory.ts';
import { WASI_MODULE } from '../abi/signatures.ts';
import { HostSlot, METER_EXPORTS } from '../module/meter.ts';
import { asWasmFunction, emptyMemory } from '../module/relay.ts';

/** An instance of a program, with its meter connected to a budget. */
export interface Instance {
  readonly memory: WebAssembly.Memory;
  /** Runs the program to its end. Traps, exits and limits leave it as exceptions. */
  main(): void;
}

type Entry = undefined | (() => void);

/** A module's exports, and the functions to call in turn to run it. */
export interface Loaded {
  readonly exports: WebAssembly.Exports;
  readonly entries: readonly Entry[];
}

export function load(module: WebAssembly.Module, imports: WebAssembly.ModuleImports): Loaded {
  const { exports } = new WebAssembly.Instance(module, { [WASI_MODULE]: imports });
  const entries = [exports[METER_EXPORTS.initialize], exports._start] as Entry[];
  return { exports, entries };
}

export function connect(
  { exports, entries }: Loaded,
  guestMemory: GuestMemory,
  budget: Budget,
  clock: Clock,
): Instance {
  const memory = exports.memory instanceof WebAssembly.Memory ? exports.memory : emptyMemory();
  guestMemory.attach(memory);

  const fuel = exports[METER_EXPORTS.fuel] as WebAssembly.Global | undefined;
  if (fuel) {
    fuel.value = 0;
    const refuel = (): void => void (fuel.value = budget.refill(fuel.value));
    const sleep = (): void => {
      const timeout: bigint = (exports[METER_EXPORTS.timeout] as WebAssembly.Global).value;
      const isForEver = timeout < 0n;
      if (isForEver) budget.requireTime(Infinity);
      clock.sleep(BigInt.asUintN(64, timeout));
    };
    const host = exports[METER_EXPORTS.host] as WebAssembly.Table;
    host.set(HostSlot.refuel, asWasmFunction(refuel));
    host.set(HostSlot.sleep, asWasmFunction(sleep));
  }

  return {
    memory,
    main() {
      try {
        for (const entry of entries) entry?.();
      } catch (error) {
        budget.end(error);
      } finally {
        if (fuel) budget.settleSteps(fuel.value);
      }
      if (budget.ended) throw budget.ended.cause;
    },
  };
}
