/** Processor time of all threads, so that the collector's work counts and other programs' does not. */
export function cpuMilliseconds(work: () => void): number {
  const start = process.cpuUsage();
  work();
  return millisecondsSince(start);
}

/** The same, until a promise settles. */
export async function cpuMillisecondsUntil(work: () => Promise<unknown>): Promise<number> {
  const start = process.cpuUsage();
  await work();
  return millisecondsSince(start);
}

function millisecondsSince(start: NodeJS.CpuUsage): number {
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}
