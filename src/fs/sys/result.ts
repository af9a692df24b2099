import { errnoName, type ErrnoName } from '../abi/errno.ts';
import type { CallName } from '../raw/raw-calls.ts';
import { errnoSets, type ErrnoOf } from './errno-sets.ts';

/** A typed call that succeeded. */
export interface Success<Value> {
  /** Tells this from a failure. */
  readonly ok: true;
  /** What the call gave. */
  readonly value: Value;
}

/** A typed call that failed. */
export interface Failure<Name extends ErrnoName = ErrnoName> {
  /** Tells this from a success. */
  readonly ok: false;
  /**
   * The errno's name. No list of a call's errnos is ever complete, so one outside it is
   * `'UNEXPECTED'`, which keeps an exhaustive `switch` truthful. Here only an interception causes it.
   */
  readonly errno: Name | 'UNEXPECTED';
  /** The errno's number, whatever it is. */
  readonly number: number;
}

/** What a typed call returns: a value, or one of that call's own errnos. */
export type Result<Value, Call extends CallName> = Success<Value> | Failure<ErrnoOf<Call>>;

export function toFailure(call: CallName, result: number): Failure {
  const name = errnoName(result);
  const known: readonly ErrnoName[] = errnoSets[call];
  return { ok: false, errno: name && known.includes(name) ? name : 'UNEXPECTED', number: -result };
}
