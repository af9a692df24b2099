/** What the code that is bundled with Node's modules takes for globals: the build points it here. */

interface Current {
  process: object;
  setTimeout(callback: () => void, delay: number): unknown;
}

/** Before the first process, the packages only look at the environment. */
let current: Current = { process: { env: {}, nextTick() {} }, setTimeout() {} };

export const global = globalThis;

/** The packages keep this for good, while each run of a sweep has a process of its own. */
export const process = new Proxy(
  {},
  {
    get: (_, name) => Reflect.get(current.process, name),
    has: (_, name) => name in current.process,
  },
);

export const setTimeout: Current['setTimeout'] = (...args) => current.setTimeout(...args);

/** Makes `next` the current process, until the returned function is called. */
export function setCurrentProcess(next: Current): () => void {
  const previous = current;
  current = next;
  return () => (current = previous);
}
