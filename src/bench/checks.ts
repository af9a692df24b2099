import type { Warning } from './result.ts';

const kindsOfNumber = {
  'a number above 0': (value: number) => value > 0,
  'a number of 0 or more': (value: number) => value >= 0,
  'a whole number of 0 or more': (value: number) => Number.isSafeInteger(value) && value >= 0,
  'a whole number above 0': (value: number) => Number.isSafeInteger(value) && value > 0,
};

export function checkNumber(name: string, value: unknown, kind: keyof typeof kindsOfNumber): void {
  if (typeof value === 'number' && Number.isFinite(value) && kindsOfNumber[kind](value)) return;
  throw new RangeError(`${name} must be ${kind}, but is ${show(value)}.`);
}

export function checkFunction(name: string, value: unknown): void {
  if (typeof value === 'function') return;
  throw new TypeError(`${name} must be a function, such as () => work(), but is ${show(value)}.`);
}

/** Checks each of some options that is given. */
export function checkFunctions(options: object): void {
  for (const [name, value] of Object.entries(options))
    if (value !== undefined) checkFunction(name, value);
}

export function checkList(name: string, value: unknown): void {
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  if (isList && (value as unknown[]).length > 0) return;
  throw new TypeError(
    `${name} must be an array of values, but is ${isList ? 'empty' : show(value)}.`,
  );
}

export function checkName(name: unknown): void {
  if (typeof name === 'string' && name !== '') return;
  throw new TypeError(`A case needs a name as its first argument, but got ${show(name)}.`);
}

function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

// An option that we don't know would be ignored, and the benchmark would not be the one meant.

const caseOptions = [
  'inputs',
  'setup',
  'setupEach',
  'independent',
  'teardown',
  'bytes',
  'items',
  'counters',
  'watch',
  'budget',
];

/** The options that each function takes. */
const known = {
  Suite: [
    ...['maxTimeMs', 'warmUpMs', 'precision', 'iterations'],
    ...['signal', 'onProgress', 'clock', 'watch', 'allow'],
  ],
  add: caseOptions,
  sweep: [...caseOptions, 'sizes'],
  budget: ['nsPerOp', 'counters', 'retries'],
  measureScaling: ['workers', 'data', 'setup', 'maxTimeMs', 'signal', 'onProgress'],
};
type Place = keyof typeof known;

/** For each of ours, its names in tinybench, Vitest, Benchmark.js, mitata and test runners. */
const otherNames: Record<string, string[]> = {
  setupEach: ['beforeEach', 'beforeIteration', 'onBeforeEach'],
  setup: ['beforeAll', 'before', 'onStart', 'init', 'prepare'],
  teardown: ['afterAll', 'after', 'afterEach', 'teardownEach', 'cleanup'],
  maxTimeMs: ['time', 'maxTime', 'minTime', 'duration', 'timeout', 'min_cpu_time'],
  warmUpMs: ['warmup', 'warmupTime', 'warmupIterations', 'warmup_samples', 'initCount'],
  iterations: ['n', 'count', 'runs', 'samples', 'minSamples', 'maxSamples', 'min_samples'],
  clock: ['now', 'timer'],
  onProgress: ['onCycle'],
  sizes: ['args', 'range', 'params'],
  workers: ['threads', 'concurrency'],
};

const plain = (name: string): string => name.toLowerCase().replaceAll('_', '');

/** A warning for each key of `options` that the function named by `place` does not take. */
export function unknownOptions(options: object | undefined, place: Place): Warning[] {
  return Object.entries(options ?? {})
    .filter(([name, value]) => value !== undefined && !known[place].includes(name))
    .map(([name]) => ({
      code: 'unknown-option',
      message: `The option \`${name}\` is unknown here, and was ignored. ${advice(name, place)}`,
    }));
}

function advice(name: string, place: Place): string {
  const everyOption = [...known[place], ...known.add, ...known.Suite, ...known.sweep];
  const ours =
    everyOption.find((option) => plain(option) === plain(name)) ??
    everyOption.find((option) => otherNames[option]?.map(plain).includes(plain(name))) ??
    everyOption.find((option) => isOneSlipApart(plain(option), plain(name)));
  if (!ours) return `\`${place}\` takes ${known[place].join(', ')}.`;
  const onlyOnce = /Each$/.test(name) && ours === 'teardown' ? ', which runs only once' : '';
  if (known[place].includes(ours)) return `Ours is \`${ours}\`${onlyOnce}.`;
  const home = (['add', 'Suite', 'sweep'] as const).find((other) => known[other].includes(ours));
  const call = home === 'Suite' ? 'new Suite' : `suite.${home}`;
  return `Give \`${ours}\` to \`${call}\`${onlyOnce}.`;
}

/** Whether two words differ by a letter that is added, dropped or wrong, or by two swapped. */
function isOneSlipApart(first: string, second: string): boolean {
  let at = 0;
  while (at < first.length && first[at] === second[at]) at++;
  const [a, b] = [first.slice(at), second.slice(at)];
  const swapped = a.slice(1, 2) + a.slice(0, 1) + a.slice(2);
  return a.slice(1) === b || a === b.slice(1) || a.slice(1) === b.slice(1) || swapped === b;
}
