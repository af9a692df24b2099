import { checkBudgetIsValid, measureWithRetries } from './budgets/budget.ts';
import type { Case, CaseBody, CaseOptions, SweepOptions } from './case.ts';
import {
  checkFunction,
  checkFunctions,
  checkList,
  checkName,
  checkNumber,
  unknownOptions,
} from './checks.ts';
import { resolveOptions, type RunOptions } from './options.ts';
import type { CaseResult, Warning } from './result.ts';

/**
 * Cases that are measured together, in turns, so that a change in the machine's speed hits all alike.
 *
 * @example
 * ```ts
 * import { Suite, compare } from 'stdlab/bench';
 *
 * const numbers = Array.from({ length: 1000 }, (_, index) => index);
 * const suite = new Suite();
 * suite.add('filter', () => numbers.filter((number) => number > 10)[0]);
 * suite.add('find', () => numbers.find((number) => number > 10));
 * const [before, after] = await suite.run();
 * console.log(compare(after, before).summary);
 * ```
 */
export class Suite {
  readonly #options: RunOptions;
  readonly #cases: Case[] = [];

  /** The options apply to every run of this suite. */
  constructor(options: RunOptions = {}) {
    this.#options = options;
  }

  /** Adds a case under a name that no other case of this suite has. */
  add<Input = undefined>(
    name: string,
    body: CaseBody<Input>,
    options: CaseOptions<Input> = {},
  ): this {
    return this.#addAll([{ ...options, name, body } as Case], unknownOptions(options, 'add'));
  }

  /**
   * Adds one case per size, named `name (size)`. `compareSweeps` says who wins where, and `fitSweeps`
   * how time grows. The options come first so that TypeScript can infer the input from them.
   */
  sweep<Input = number>(name: string, options: SweepOptions<Input>, body: CaseBody<Input>): this {
    checkName(name);
    return this.#addAll(
      casesOfSweep(name, body as CaseBody<unknown>, options as SweepOptions<unknown>),
      unknownOptions(options, 'sweep'),
    );
  }

  /**
   * Measures the cases, and gives their results in the order they were added. A case that throws
   * gets a result with `error` and no figure, and the others go on.
   */
  async run(options: RunOptions = {}): Promise<CaseResult[]> {
    return measureWithRetries([...this.#cases], resolveOptions({ ...this.#options, ...options }));
  }

  #addAll(cases: readonly Case[], unknown: readonly Warning[]): this {
    const names = new Set(this.#cases.map(({ name }) => name));
    for (const added of cases) {
      checkCase(added);
      if (names.has(added.name)) throw new Error(`There is already a case named "${added.name}".`);
      names.add(added.name);
    }
    for (const added of cases) {
      const warnings = [...unknown, ...unknownOptions(added.budget, 'budget')];
      this.#cases.push({ ...added, warnings });
    }
    return this;
  }
}

function checkCase({
  name,
  body,
  inputs,
  setup,
  setupEach,
  counters,
  budget,
  ...rest
}: Case): void {
  checkName(name);
  checkFunction(`The case "${name}"`, body);
  checkFunctions({ setup, setupEach, teardown: rest.teardown, watch: rest.watch });
  if (inputs !== undefined) checkList('inputs', inputs);
  if (inputs && (setup || setupEach))
    throw new TypeError(`The case "${name}" has inputs and a set-up. Only one can give its input.`);
  for (const option of ['bytes', 'items'] as const)
    if (rest[option] !== undefined) checkNumber(option, rest[option], 'a number of 0 or more');
  for (const [counter, read] of Object.entries(counters ?? {}))
    checkFunction(`The counter "${counter}"`, read);
  if (budget) checkBudgetIsValid(name, budget, counters);
}

function casesOfSweep(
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
