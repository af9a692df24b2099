import type { PageMessage, PartName } from '../protocol.ts';
import { holdOpen } from './activity.ts';
import type { PageLink } from './page-link.ts';

type PartReply = Exclude<PageMessage, { type: 'run' }>;

/**
 * Defines the global that the build puts in place of a heavy `import()`, and returns the function
 * that takes the page's replies.
 */
export function installPartLoader(page: PageLink): (reply: PartReply) => void {
  const parts = new Map<PartName, Promise<unknown>>();
  const waiting = new Map<PartName, (reply: PartReply) => void>();

  async function load(name: PartName): Promise<unknown> {
    const reply = await new Promise<PartReply>((resolve) => {
      waiting.set(name, resolve);
      page.send({ type: 'need-part', name });
    });
    if (reply.type === 'part-failed') throw new Error(reply.reason);
    return new Function(`${reply.source}\nreturn part;`)();
  }

  Object.defineProperty(self, 'stdlabImportPart', {
    value(name: PartName) {
      if (!parts.has(name)) parts.set(name, holdOpen(load(name)));
      return parts.get(name);
    },
  });
  return (reply) => waiting.get(reply.name)?.(reply);
}
