const sliceMilliseconds = 8;

export interface Job<Result> {
  /** Must yield often, since it can be paused only there. */
  readonly work: Generator<unknown, Result>;
  /** All of it now, or after a wait in milliseconds and then a little at a time. */
  readonly start: 'now' | number;
}

/** Like a derived value, but worked out between frames, so that the page stays responsive. */
export class Sliced<Result> {
  /** Undefined while it is being worked out. */
  current = $state.raw<Result>();
  /** The latest that was finished, which may be out of date. */
  last = $state.raw<Result>();

  constructor(plan: () => Job<Result> | undefined) {
    $effect.pre(() => {
      this.current = undefined;
      const job = plan();
      if (!job) return undefined;
      const { work, start } = job;
      let timer: ReturnType<typeof setTimeout> | undefined;
      const run = (): void => {
        const deadline = start === 'now' ? Infinity : performance.now() + sliceMilliseconds;
        let step = work.next();
        while (!step.done && performance.now() < deadline) step = work.next();
        if (step.done) this.current = this.last = step.value;
        else timer = setTimeout(run);
      };
      if (start === 'now') run();
      else timer = setTimeout(run, start);
      return () => clearTimeout(timer);
    });
  }
}
