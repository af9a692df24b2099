import { existsSync } from 'node:fs';

/**
 * The folder of outside data that `variable` names. When it isn't set, says what is being skipped
 * and returns undefined, for use with `describe.skipIf` or `test.skip`.
 */
export function outsideData(variable: string, skipped: string): string | undefined {
  const folder = process.env[variable];
  if (!folder) {
    process.stderr.write(`Skipping ${skipped}: ${variable} is not set.\n`);
    return undefined;
  }
  if (!existsSync(folder)) throw new Error(`${variable} names ${folder}, which does not exist.`);
  return folder;
}
