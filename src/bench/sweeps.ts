import type { Case, CaseBody, SweepOptions, SweepPosition } from './case.ts';
import { checkFunction, checkNumber } from './checks.ts';
import type { Estimate } from './result.ts';
import { fitComplexity, type ComplexityFit, type SizedTime } from './statistics/complexity.ts';

/** The results of one sweep. */
export interface Sweep {
  /** The name given to `suite.sweep`. */
  readonly name: string;
  /** The time at each size, smallest size first. */
  readonly points: readonly (Estimate & SizedTime)[];
  /** The class of growth, when three or more sizes have a figure. */
  readonly fit: ComplexityFit | undefined;
}

/**
 * Gathers the results that belong to sweeps, and fits a class of growth to each.
 *
 * @example
 * ```ts
 * import { Suite, fitSweeps } from 'stdlab/bench';
 *
 * const suite = new Suite({ maxTimeMs: 100 }).sweep(
 *   'indexOf',
 *   { sizes: [1_000, 10_000, 100_000], setup: (size) => new Uint8Array(size) },
 *   ({ input }) => input.indexOf(1),
 * );
 * const [{ fit }] = fitSweeps(await suite.run());
 * console.log(fit?.complexity);
 * ```
 */
export function fitSweeps(results: readonly (Estimate & { sweep?: SweepPosition })[]): Sweep[] {
  const names = new Set(results.flatMap(({ sweep }) => (sweep ? [sweep.name] : [])));
  return [...names].map((name) => {
    const points = results
      .flatMap((result) =>
        result.sweep?.name === name ? [{ ...result, size: result.sweep.size }] : [],
      )
      .sort((first, second) => first.size - second.size);
    return { name, points, fit: fitComplexity(points) };
  });
}

export function casesOfSweep(
  name: string,
  body: CaseBody<unknown>,
  options: SweepOptions<unknown>,
): Case[] {
  if (!Array.isArray(options?.sizes) || options.sizes.length === 0) {
    throw new TypeError(
      `The sweep "${name}" needs sizes before its function: { sizes: [10, 100, 1000] }.`,
    );
  }
  const { sizes, inputs, setup, setupEach, bytes, items, ...shared } = options;
  if (inputs !== undefined) checkFunction('In a sweep, inputs', inputs);
  return sizes.map((size) => {
    checkNumber(`Each size of "${name}"`, size, 'a number of 0 or more');
    return {
      ...shared,
      name: `${name} (${size})`,
      body,
      sweep: { name, size },
      inputs: inputs && (inputs(size) ?? []),
      setup: inputs && !setup ? undefined : () => (setup ? setup(size) : size),
      setupEach: setupEach && (() => setupEach(size)),
      bytes: bytes?.(size),
      items: items?.(size),
    };
  });
}
