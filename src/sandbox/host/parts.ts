import type { PartName } from '../protocol.ts';
import { loadScript } from './scripts.ts';

/** One of the sandbox's parts, for the page itself. The build calls this in place of an import. */
export async function importPart(name: PartName): Promise<unknown> {
  return new Function(`${await loadScript(name)}\nreturn part;`)();
}
