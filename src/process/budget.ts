import { describeUnknownKey } from '../fs/unknown-keys.ts';

/** Where a run is cut off. `Infinity` lifts a limit. */
export interface WasiLimits {
  /** Real time, sleeps included. Default 10,000. */
  readonly milliseconds?: number;
  /** Function entries and turns of loops, which are the same on every machine. Default none. */
  readonly steps?: number;
  /** Calls of any kind. Default none. */
  readonly calls?: number;
  /** Bytes of stdout and stderr together. Default 64 MiB. */
  readonly outputBytes?: number;
}

/** The name of the limit that ended a run. */
export type CutOff = keyof WasiLimits;

export type Usage = Required<WasiLimits>;

const DEFAULT_LIMITS: Usage = {
  milliseconds: 10_000,
  steps: Infinity,
  calls: Infinity,
  outputBytes: 64 * 2 ** 20,
};

/** A process that runs inside a call of another may wait for that one for ever, so it is not given long. */
export const NESTED_LIMITS: WasiLimits = {
  steps: 500_000_000,
  calls: 20_000,
  outputBytes: 2 ** 20,
};

const UNITS: Record<CutOff, string> = {
  milliseconds: 'ms',
  steps: 'steps',
  calls: 'calls',
  outputBytes: 'bytes of output',
};

/** Steps between two looks at the clock: some tens of microseconds. */
const FUEL_PER_REFILL = 20_000;

/** Later sources win, except where they leave a limit undefined. */
export function mergeLimits(...sources: (WasiLimits | undefined)[]): Usage {
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of sources.flatMap((source) => Object.entries(source ?? {}))) {
    if (!Object.hasOwn(limits, name)) {
      throw new TypeError(describeUnknownKey('limit', name, Object.keys(limits)));
    }
    if (value !== undefined) limits[name as CutOff] = checkAmount(`limits.${name}`, value);
  }
  return limits;
}

export function checkAmount(name: string, value: unknown): number {
  if (typeof value === 'number' && value >= 0) return value;
  throw new RangeError(`${name} must be a number that is 0 or more, not ${String(value)}.`);
}

/** How a run ended. */
export interface Ending {
  /** Null if the program did not reach its end. */
  readonly exitCode: number | null;
  /** The engine's message for a trap, `killed`, or which limit was reached. Null after an exit. */
  readonly trap: string | null;
  /** The limit that ended the run, if one did. */
  readonly cutOff: CutOff | null;
}

/** Thrown through the guest to end it. */
export class RunEnded extends Error {
  constructor(readonly ending: Ending) {
    super(ending.trap ?? `exit ${ending.exitCode}`);
  }
}

/** Counts what a run uses, and ends it at a limit. */
export class Budget {
  /** What ended the run. A guest can catch exceptions, so it is thrown again at every chance. */
  ended: { readonly cause: unknown } | undefined;
  onEnd: (() => void) | undefined;
  readonly used = { steps: 0, calls: 0, outputBytes: 0 };
  readonly #limits: Usage;
  readonly #deadline: number;
  #granted = 0;

  constructor(limits: Usage) {
    this.#limits = limits;
    this.#deadline = performance.now() + limits.milliseconds;
  }

  spendCall(): void {
    this.requireTime(0);
    if (this.used.calls >= this.#limits.calls) this.exceed('calls');
    this.used.calls++;
  }

  /** Returns how many of the bytes fit. */
  spendOutput(bytes: number): number {
    const allowed = Math.min(bytes, Math.floor(this.#limits.outputBytes - this.used.outputBytes));
    this.used.outputBytes += allowed;
    return allowed;
  }

  /** Counts the steps since the last refill, given the fuel that is left. */
  settleSteps(left: number): void {
    this.used.steps += this.#granted - left;
    this.#granted = left;
  }

  /** Returns the guest's next allowance of steps. */
  refill(left: number): number {
    this.settleSteps(left);
    this.requireTime(0);
    if (this.used.steps >= this.#limits.steps) this.exceed('steps');
    this.#granted = Math.ceil(Math.min(FUEL_PER_REFILL, this.#limits.steps - this.used.steps));
    return this.#granted;
  }

  requireTime(milliseconds: number): void {
    if (this.ended) throw this.ended.cause;
    if (performance.now() + milliseconds > this.#deadline) this.exceed('milliseconds');
  }

  exceed(limit: CutOff, value: number = this.#limits[limit]): never {
    const amount = `${value.toLocaleString('en-US')} ${UNITS[limit]}`;
    const trap = `cut off at the limit of ${amount}`;
    this.end(new RunEnded({ exitCode: null, trap, cutOff: limit }));
  }

  end(cause: unknown): never {
    if (!this.ended) {
      this.ended = { cause };
      this.onEnd?.();
    }
    throw this.ended.cause;
  }
}
