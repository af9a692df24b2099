import { Errno, type ErrnoName } from '../abi/errno.ts';
import type { CallName } from '../raw/raw-calls.ts';
import type { PendingCall } from './records.ts';
import { callNames } from './signatures.ts';

/** Which raw calls to step in front of, and what to do there. */
export interface Interception {
  /** Only calls of this name. */
  readonly call?: CallName;
  /** Only calls that pass this test. */
  readonly when?: (call: PendingCall) => boolean;
  /** Of those, only this one, counting from 1. Without it, every one. */
  readonly nth?: number;
  /** Runs just before the call. The calls it makes are traced, but never intercepted. */
  readonly before?: (call: PendingCall) => void;
  /** Fails the call, which then does nothing, with an errno's name or any positive number. */
  readonly fail?: ErrnoName | number;
  /** Lets a `read`, `pread`, `write` or `pwrite` move one byte at most. Other calls are left alone. */
  readonly short?: boolean;
  /** Covers every process on the tree, not only this one. */
  readonly allProcesses?: boolean;
}

/** Sees a call, and returns the errno to fail it with, `SHORT`, or 0 to let it through. */
export type Interceptor = (call: PendingCall) => number;

export const SHORT = -1;

export function createInterceptor(interception: Interception): Interceptor {
  if (typeof interception !== 'object') {
    throw new TypeError(
      'An interception is an object, such as { call, before } or { call, fail }.',
    );
  }
  const { call, when, nth, before, fail, short } = interception;
  if (call !== undefined && !callNames.includes(call)) {
    throw new RangeError(`No raw call is named "${call}". There are: ${callNames.join(', ')}.`);
  }
  if (nth !== undefined && !isPositiveInteger(nth)) {
    throw new RangeError(`nth counts calls from 1, so it cannot be ${nth}.`);
  }
  if (before === undefined && fail === undefined && !short) {
    throw new TypeError('An interception needs `before`, `fail` or `short`.');
  }
  const errno = fail === undefined ? 0 : errnoNumber(fail);
  let matches = 0;
  return (pending) => {
    if ((call && pending.call !== call) || (when && !when(pending))) return 0;
    if (nth !== undefined && ++matches !== nth) return 0;
    before?.(pending);
    return errno || (short ? SHORT : 0);
  };
}

function errnoNumber(errno: ErrnoName | number): number {
  const number = typeof errno === 'number' ? errno : Errno[errno];
  if (isPositiveInteger(number)) return number;
  throw new RangeError(`"${errno}" is neither the name of an errno nor a positive whole number.`);
}

function isPositiveInteger(value: number): boolean {
  return Number.isSafeInteger(value) && value > 0;
}
