import { inspect } from 'node-inspect-extracted';

/** Gives an error the `code` by which Node programs tell it. */
export function coded<T extends Error>(code: string, error: T): T & { code: string } {
  return Object.assign(error, { code });
}

export function requireFunction(value: unknown): void {
  if (typeof value === 'function') return;
  const message = `The "callback" argument must be of type function. Received ${inspect(value)}`;
  throw coded('ERR_INVALID_ARG_TYPE', new TypeError(message));
}

export function abortError({ reason }: AbortSignal): Error {
  const error = new Error('The operation was aborted', { cause: reason });
  return coded('ABORT_ERR', Object.assign(error, { name: 'AbortError' }));
}

/** A function for each name, which says that the sandbox lacks it. */
export function unsupported(owner: string, names: string[]): Record<string, () => never> {
  const refusal = (name: string) =>
    // Not an arrow, so that it also answers `new`.
    function (): never {
      const error = new Error(`${owner}.${name} is not supported in the sandbox.`);
      throw coded('ERR_FEATURE_UNAVAILABLE_ON_PLATFORM', error);
    };
  return Object.fromEntries(names.map((name) => [name, refusal(name)]));
}
