/** What a sweep gives each run beside its files. This is as much of it as `redirected` uses. */
export interface RunHost {
  /** The program's name, then its arguments. */
  readonly args: readonly string[];
  /** Added to the real environment. */
  readonly env: Readonly<Record<string, string>>;
  /** All of standard input. */
  readonly stdin: Uint8Array;
  /** Chooses the order of overlapping calls, and all that is random. */
  readonly seed: number;
  /** Aborted once the run is over, for any reason. */
  readonly signal: AbortSignal;
  /** Whether the stack of each call is wanted. */
  readonly tracksOrigins: boolean;
  /** Adds to the run's output. */
  write(stream: 'stdout' | 'stderr', data: string | Uint8Array): void;
  /** Ends the run, by throwing. */
  exit(code: number): never;
  /** Moves the run's clock forward at once. */
  sleep(milliseconds: number): void;
  /** Credits the raw calls made in `work` to the stack of `origin`. */
  attribute<Result>(origin: Error, work: () => Result): Result;
}

const writeTo = {
  stdout: process.stdout.write.bind(process.stdout),
  stderr: process.stderr.write.bind(process.stderr),
};

/** For a redirected function that is called by hand, outside any sweep. */
export const plainHost: RunHost = {
  args: [],
  env: {},
  stdin: new Uint8Array(),
  seed: 0,
  signal: new AbortController().signal,
  tracksOrigins: false,
  write: (stream, data) => void writeTo[stream](data),
  exit(exitCode) {
    throw Object.assign(new Error(`The code exited with ${exitCode}.`), { exitCode });
  },
  sleep() {},
  attribute: (_origin, work) => work(),
};
