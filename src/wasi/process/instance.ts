import type { GuestMemory } from '../abi/guest-memory.ts';
import { WASI_MODULE } from '../abi/signatures.ts';
import { METER_EXPORTS } from '../module/meter.ts';
import { asWasmFunction, emptyMemory } from '../module/relay.ts';
import type { Budget } from './budget.ts';

/** An instance of a program, with its meter connected to a budget. */
export interface Instance {
  readonly memory: WebAssembly.Memory;
  /** Runs the program to its end. Traps, exits and limits leave it as exceptions. */
  main(): void;
}

export function instantiate(
  module: WebAssembly.Module,
  imports: WebAssembly.ModuleImports,
  guestMemory: GuestMemory,
  budget: Budget,
): Instance {
  const { exports } = new WebAssembly.Instance(module, { [WASI_MODULE]: imports });
  const memory = exports.memory instanceof WebAssembly.Memory ? exports.memory : emptyMemory();
  guestMemory.attach(memory);

  const fuel = exports[METER_EXPORTS.fuel] as WebAssembly.Global | undefined;
  if (fuel) {
    const refuel = (): void => void (fuel.value = budget.refill(fuel.value));
    (exports[METER_EXPORTS.refuel] as WebAssembly.Table).set(0, asWasmFunction(refuel));
  }

  const entries = [exports[METER_EXPORTS.initialize], exports._start] as (
    undefined | (() => void)
  )[];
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
