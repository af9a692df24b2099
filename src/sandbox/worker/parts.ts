import * as inspector from 'node-inspect-extracted';
import * as fs from '../../fs/index.ts';
import * as helpers from '../../text/helpers.ts';
import * as text from '../../text/index.ts';
import type { PartName } from '../protocol.ts';
import { holdOpen } from './activity.ts';
import { ask } from './page.ts';

/** What each part exports. */
interface Parts {
  wasmer: typeof import('@wasmer/wasi');
  inspect: typeof import('../../inspect/index.ts');
  node: typeof import('./node/worker-process.ts');
}

const parts = new Map<PartName, Promise<unknown>>();

/** Asks the page for a script that is too heavy for every run, and runs it, once. */
export function importPart<Name extends PartName>(name: Name): Promise<Parts[Name]> {
  if (!parts.has(name)) parts.set(name, holdOpen(runPart(name)));
  return parts.get(name) as Promise<Parts[Name]>;
}

async function runPart(kind: PartName): Promise<unknown> {
  const [script, letters] = await Promise.all([
    ask({ kind }),
    kind === 'inspect' && ask({ kind: 'letters' }),
  ]);
  // The build leaves these out of every part, so that both sides use the same classes.
  const shared = { text, helpers, fs, inspector, letters };
  return new Function('shared', `${script}\nreturn part;`)(shared);
}
