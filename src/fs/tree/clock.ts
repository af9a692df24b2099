/** Gives the time since 1970: milliseconds as a number, like `Date.now`, or nanoseconds as a bigint. */
export type Clock = () => number | bigint;

const LATEST = 2n ** 63n - 1n;

/** Times are stored in 64 bits. Like Linux, take the nearest time that fits. */
export function clampTime(nanoseconds: bigint): bigint {
  if (nanoseconds > LATEST) return LATEST;
  return nanoseconds < -LATEST ? -LATEST : nanoseconds;
}

/** Reads a clock in nanoseconds. Files made in the same tick share one bigint, which saves memory. */
export function nanosecondReader(clock: Clock): () => bigint {
  let lastReading: number | bigint = 0;
  let lastTime = 0n;
  return () => {
    const reading = clock();
    if (reading !== lastReading) {
      lastTime = clampTime(typeof reading === 'bigint' ? reading : fromMilliseconds(reading));
      lastReading = reading;
    }
    return lastTime;
  };
}

function fromMilliseconds(milliseconds: number): bigint {
  if (!Number.isFinite(milliseconds)) {
    throw new TypeError(`A clock must return a finite number or a bigint, not ${milliseconds}.`);
  }
  const whole = Math.floor(milliseconds);
  return BigInt(whole) * 1_000_000n + BigInt(Math.round((milliseconds - whole) * 1e6));
}
