import { Suite, type RunOptions } from '../index.ts';

export const us = 1e3;
export const ms = 1e6;

interface Traits {
  /** The clock's step. 0 is a clock as fine as reading it allows. */
  tickNs?: number;
  /** Each piece of work takes up to this fraction more or less. */
  noise?: number;
  /** How many times slower the machine is at a time in milliseconds. */
  slowdown?: (atMs: number) => number;
  /** On average, work is interrupted for 3 to 9 ms this often. */
  interruptEveryNs?: number;
  seed?: number;
}

const readNs = 50;

/** A machine whose time passes only when it works or its clock is read. */
export function simulatedMachine(traits: Traits = {}) {
  const { tickNs = 0, noise = 0, slowdown = () => 1, interruptEveryNs = Infinity } = traits;
  let state = ((traits.seed ?? 0) + 1) * 7919;
  const random = () => (state = (state * 16_807) % 2_147_483_647) / 2_147_483_647;
  let timeNs = 0;

  const clock = () => {
    timeNs += readNs;
    return (tickNs ? Math.floor(timeNs / tickNs) * tickNs : timeNs) / ms;
  };
  const work = (ns: number) => {
    timeNs += ns * slowdown(timeNs / ms) * (1 + noise * (2 * random() - 1));
    if (random() < ns / interruptEveryNs) timeNs += (3 + 6 * random()) * ms;
  };
  return {
    clock,
    work,
    elapsedMs: () => timeNs / ms,
    suite: (options: RunOptions = {}) => new Suite({ clock, ...options }),
  };
}

export const clocks = [
  ['fine', 0],
  ['100 µs', 100 * us],
  ['1 ms', 1 * ms],
] as const;
