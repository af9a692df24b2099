// Follows what a case adds to, to tell a leak from a cache or from a buffer that is flushed.
import { MAX_COUNTERS, type Fault, type Growth } from './changes.ts';

/** More than this, and waiting for a flush would risk running out of memory. */
const MAX_GROWTH = 1_000_000;
const MAX_SPIED_KEYS = 50;
const TURNS_FOR_A_TREND = 3;

/** How a call used a table that earlier calls had added to. */
type Use = 'looks up' | 'rewrites' | 'empties';
type Note = (use: Use) => void;
type Undo = () => void;

export class GrowthTracker {
  readonly #growth: Growth;
  readonly #uses = new Set<Use>();
  #size: number;
  #turnsGrown = 1;
  #isGrowing = true;
  #hasShrunk = false;

  constructor(growth: Growth) {
    this.#growth = growth;
    this.#size = growth.size();
  }

  /** Call it after every turn of the case, and also before, as another case may have had one. */
  update(moment: 'before' | 'after'): void {
    if (this.#hasShrunk) return;
    const size = this.#growth.size();
    this.#hasShrunk = size < this.#size;
    if (moment === 'after') this.#isGrowing = size > this.#size;
    if (moment === 'after' && this.#isGrowing) this.#turnsGrown++;
    this.#size = size;
  }

  /** What is wrong, if that is already plain. */
  get earlyFault(): Fault | undefined {
    const { path, firstSize, table } = this.#growth;
    const isTrend = !this.#hasShrunk && this.#isGrowing && this.#turnsGrown >= TURNS_FOR_A_TREND;
    const wasInput = !table && firstSize > MAX_COUNTERS;
    const isPlain = isTrend && (wasInput || this.#size - firstSize > MAX_GROWTH);
    return isPlain ? { verb: 'keeps adding to', path } : undefined;
  }

  /** What is wrong, once the run is over. */
  get finalFault(): Fault | undefined {
    const { path, table } = this.#growth;
    if (this.#hasShrunk || this.#uses.has('empties')) return undefined;
    // A set has no answers to remember, so it is no cache.
    const isSet = table?.target instanceof Set;
    if (this.#uses.has('looks up') && !this.#uses.has('rewrites') && !isSet) return undefined;
    if (this.#isGrowing && this.#turnsGrown > 1) return { verb: 'keeps adding to', path };
    const isFilled = this.#uses.size > 0 && table && table.keys.length > MAX_COUNTERS;
    return isFilled ? { verb: 'fills', path } : undefined;
  }

  get isTable(): boolean {
    return this.#growth.table !== undefined;
  }

  /**
   * Notes how the table is used until the returned functions are called. This changes what the
   * optimiser knows of the case, so it must come after all timing.
   */
  spy(): Undo[] {
    const { target, keys = [] } = this.#growth.table ?? {};
    const note = (use: Use): void => void this.#uses.add(use);
    if (target instanceof Map || target instanceof Set) return spyOnMethods(target, note);
    return target ? spyOnFields(target, keys, note) : [];
  }
}

const usesByMethod: Record<string, Use> = {
  get: 'looks up',
  has: 'looks up',
  set: 'rewrites',
  add: 'rewrites',
  delete: 'empties',
  clear: 'empties',
};

function spyOnMethods(target: Map<unknown, unknown> | Set<unknown>, note: Note): Undo[] {
  const has = target.has.bind(target);
  return Object.entries(usesByMethod).flatMap(([name, use]) => {
    const method = Reflect.get(target, name);
    if (!method || Object.hasOwn(target, name)) return [];
    const value = (...args: unknown[]): unknown => {
      if (use !== 'rewrites' || has(args[0])) note(use);
      return Reflect.apply(method, target, args);
    };
    Reflect.defineProperty(target, name, { value, configurable: true });
    return () => Reflect.deleteProperty(target, name);
  });
}

function spyOnFields(target: object, keys: readonly unknown[], note: Note): Undo[] {
  return (keys.slice(-MAX_SPIED_KEYS) as string[]).flatMap((key) => {
    const field = Object.getOwnPropertyDescriptor(target, key);
    if (!field?.writable || !field.configurable) return [];
    const get = (): unknown => (note('looks up'), field.value);
    const set = (value: unknown): void => (note('rewrites'), void (field.value = value));
    Reflect.defineProperty(target, key, { get, set });
    return () => {
      const isStillOurs = Object.getOwnPropertyDescriptor(target, key)?.get === get;
      if (isStillOurs) Reflect.defineProperty(target, key, field);
      else note('empties');
    };
  });
}
