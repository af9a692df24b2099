import * as inspector from 'node-inspect-extracted';
import * as fs from '../../../fs/index.ts';
import * as text from '../../../text/index.ts';
import type { PageMessage, PartName } from '../../protocol.ts';
import { holdOpen } from '../activity.ts';
import type { PageLink } from '../page-link.ts';

type PartReply = Extract<PageMessage, { name: PartName }>;

/** What each part exports. Its entry is the file of that name in this folder. */
export interface Parts {
  wasmer: typeof import('./wasmer.ts');
  letters: typeof import('./letters.ts');
  inspect: typeof import('./inspect.ts');
  node: typeof import('./node.ts');
}

/** What the build leaves out of every part, so that both sides use the same classes. */
const shared = { text, fs, inspector };
/** A part that the page uses too is a file of its own, which the parts that need it are given. */
const needs: Partial<Record<PartName, PartName>> = { inspect: 'letters' };

const parts = new Map<PartName, Promise<unknown>>();
let download: (name: PartName) => Promise<PartReply>;

/** Asks the page for a script that is too heavy for every run, and runs it, once. */
export function importPart<Name extends PartName>(name: Name): Promise<Parts[Name]> {
  if (!parts.has(name)) parts.set(name, holdOpen(runPart(name)));
  return parts.get(name) as Promise<Parts[Name]>;
}

async function runPart(name: PartName): Promise<unknown> {
  const need = needs[name];
  const [reply, needed] = await Promise.all([download(name), need && importPart(need)]);
  if (reply.type === 'part-failed') throw new Error(reply.reason);
  const script = reply.source.replace(/^export .*$/m, '');
  return new Function('shared', 'needed', `${script}\nreturn part;`)(shared, needed);
}

/** Connects `importPart` to the page, and returns the function that takes the page's replies. */
export function installPartLoader(page: PageLink): (reply: PartReply) => void {
  const waiting = new Map<PartName, (reply: PartReply) => void>();
  download = (name) =>
    new Promise((resolve) => {
      waiting.set(name, resolve);
      page.send({ type: 'need-part', name });
    });
  // The build puts this global in place of the libraries' `import()` of Wasmer.
  Object.defineProperty(self, 'stdlabImportPart', { value: importPart });
  return (reply) => waiting.get(reply.name)?.(reply);
}
