import inspectUrl from '../generated/inspect.js?url';
import lettersUrl from '../generated/letters.js?url';
import nodeUrl from '../generated/node.js?url';
import runtimeUrl from '../generated/runtime.js?url';
import wasmerUrl from '../generated/wasmer.js?url';
import type { PartName } from '../protocol.ts';

type ScriptName = 'runtime' | PartName;

const urls: Record<ScriptName, string> = {
  runtime: runtimeUrl,
  wasmer: wasmerUrl,
  letters: lettersUrl,
  inspect: inspectUrl,
  node: nodeUrl,
};
const sources = new Map<ScriptName, Promise<string>>();

/** The page fetches for the sandbox, which has no network and no service worker of its own. */
export function loadScript(name: ScriptName): Promise<string> {
  let source = sources.get(name);
  if (!source) {
    source = download(urls[name]);
    sources.set(name, source);
    source.catch(() => sources.delete(name));
  }
  return source;
}

async function download(url: string): Promise<string> {
  const response = await fetch(url).catch(() => undefined);
  if (response?.ok) return response.text();
  const cause = response ? `the server answered ${response.status}` : 'the server is out of reach';
  throw new Error(`Part of the sandbox could not be loaded: ${cause}.`);
}
