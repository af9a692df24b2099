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
  inspect: typeof import('./inspect.ts');
  node: typeof import('./node.ts');
}

/** What the build leaves out of every part, so that both sides use the same classes. */
const shared = { text, fs, inspector };

const parts = new Map<PartName, Promise<unknown>>();
let download: (name: PartName) => Promise<PartReply>;

/** Asks the page for a script that is too heavy for every run, and runs it, once. */
export function importPart<Name extends PartName>(name: Name): Promise<Parts[Name]> {
  if (!parts.has(name)) parts.set(name, holdOpen(download(name).then(runPart)));
  return parts.get(name) as Promise<Parts[Name]>;
}

function runPart(reply: PartReply): unknown {
  if (reply.type === 'part-failed') throw new Error(reply.reason);
  return new Function('shared', `${reply.source}\nreturn part;`)(shared);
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
