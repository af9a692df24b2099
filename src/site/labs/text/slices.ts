const sliceMilliseconds = 8;

/**
 * Runs work that yields often: all of it now, or after a wait in milliseconds and then a little at
 * a time, so that the page stays responsive. Returns a way to call it off.
 */
export function runInSlices<Result>(
  work: Generator<unknown, Result>,
  done: (result: Result) => void,
  start: 'now' | number,
): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const run = (): void => {
    const deadline = start === 'now' ? Infinity : performance.now() + sliceMilliseconds;
    let step = work.next();
    while (!step.done && performance.now() < deadline) step = work.next();
    if (step.done) done(step.value);
    else timer = setTimeout(run);
  };
  if (start === 'now') run();
  else timer = setTimeout(run, start);
  return () => clearTimeout(timer);
}
