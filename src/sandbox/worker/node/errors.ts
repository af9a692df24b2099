/** Gives an error the `code` by which Node programs tell it. */
export function coded<T extends Error>(code: string, error: T): T & { code: string } {
  return Object.assign(error, { code });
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
