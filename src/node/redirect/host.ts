import type { SweptRun } from '../../process/index.ts';

const writeTo = {
  stdout: process.stdout.write.bind(process.stdout),
  stderr: process.stderr.write.bind(process.stderr),
};

/** For a redirected function that is called by hand, outside any sweep. */
export const plainHost: SweptRun = {
  args: [],
  env: {},
  stdin: new Uint8Array(),
  seed: 0,
  signal: new AbortController().signal,
  tracksOrigins: false,
  mayWait: false,
  isAlive: () => false,
  takeOver: () => undefined,
  write: (stream, data) => void writeTo[stream](data),
  exit(exitCode) {
    throw Object.assign(new Error(`The code exited with ${exitCode}.`), { exitCode });
  },
  sleep() {},
  noteClockReading: () => 0,
  attribute: (_origin, work) => work(),
};
