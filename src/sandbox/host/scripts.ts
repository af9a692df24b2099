// The page fetches for the sandbox, which has no network and no service worker of its own.
import inspect from '../generated/sandbox-inspect.js?url';
import node from '../generated/sandbox-node.js?url';
import runtime from '../generated/sandbox-runtime.js?url';
import wasmer from '../generated/sandbox-wasmer.js?url';

const scripts = {
  runtime: { url: runtime, title: 'its runtime' },
  wasmer: { url: wasmer, title: 'Wasmer' },
  inspect: { url: inspect, title: 'stdlab/inspect' },
  node: { url: node, title: 'Node’s modules' },
};
const sources = new Map<string, Promise<string>>();

export function loadScript(name: keyof typeof scripts): Promise<string> {
  if (!sources.has(name)) {
    sources.set(name, download(scripts[name]));
    sources.get(name)!.catch(() => sources.delete(name));
  }
  return sources.get(name)!;
}

async function download({ url, title }: { url: string; title: string }): Promise<string> {
  const response = await fetch(url).catch(() => fail(title, 'the server is out of reach.'));
  const { ok, status, headers } = response;
  // Some hosts answer for a missing file with their home page.
  if (status === 404 || (ok && headers.get('Content-Type')?.startsWith('text/html')))
    fail(title, 'the server does not have it. The site may have been updated, so reload the page.');
  if (!ok) fail(title, `the server answered ${status}.`);
  return response.text().catch(() => fail(title, 'the download broke off.'));
}

/** Explains a failed `import()`, which a browser may not try again until the page is reloaded. */
export function loadModule<Module>(title: string, loading: Promise<Module>): Promise<Module> {
  const cause = 'the download failed. Check the connection, then reload the page.';
  return loading.catch(() => fail(title, cause));
}

/** The page's own letter statistics. They go in as data, so that the site holds them only once. */
export async function loadLetters(): Promise<object> {
  return { ...(await loadModule(scripts.inspect.title, import('../../inspect/letters.ts'))) };
}

function fail(title: string, cause: string): never {
  throw new Error(`The sandbox could not load ${title}: ${cause}`);
}
