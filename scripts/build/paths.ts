import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const projectRoot: string = fileURLToPath(new URL('../..', import.meta.url));

/** The absolute form of a path given from the project's root. */
export function fromRoot(...parts: string[]): string {
  return join(projectRoot, ...parts);
}
