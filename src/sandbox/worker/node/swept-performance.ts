/** `performance` for one run of a sweep. It goes by that run's `Date`, so that durations repeat. */
export function sweptPerformance(): Performance {
  let origin: number | undefined;
  function now(): number {
    const time = Date.now();
    return time - (origin ??= time - 1);
  }
  return new Proxy(performance, {
    get(real, name) {
      const member: unknown = name === 'now' ? now : Reflect.get(real, name);
      return typeof member === 'function' ? member.bind(real) : member;
    },
  });
}
