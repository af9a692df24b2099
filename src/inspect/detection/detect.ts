import type { Reading } from './reading.ts';

/** `readingOf`, but it loads the means to guess only where the bytes don't settle it themselves. */
export async function detect(bytes: Uint8Array, origin: 'file' | 'spelt-out'): Promise<Reading> {
  const { settledReading } = await import('./settle.ts');
  return settledReading(bytes) ?? (await import('./guess.ts')).readingOf(bytes, origin);
}
