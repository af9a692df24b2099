// The page fetches for the sandbox, which has no network and no service worker of its own.
import inspect from '../generated/sandbox-inspect.js?url';
import node from '../generated/sandbox-node.js?url';
import runtime from '../generated/sandbox-runtime.js?url';
import wasmer from '../generated/sandbox-wasmer.js?url';

const urls = { runtime, wasmer, inspect, node };
const sources = new Map<string, Promise<string>>();

const loadFailure = (cause: string): Error =>
  new Error(`Part of the sandbox could not be loaded: ${cause}.`);

export function loadScript(name: keyof typeof urls): Promise<string> {
  if (!sources.has(name)) {
    sources.set(name, download(urls[name]));
    sources.get(name)!.catch(() => sources.delete(name));
  }
  return sources.get(name)!;
}

async function download(url: string): Promise<string> {
  const response = await fetch(url).catch(() => undefined);
  if (response?.ok) return response.text();
  throw loadFailure(`the server ${response ? `answered ${response.status}` : 'is out of reach'}`);
}

/** The page's own letter statistics. They go in as data, so that the site holds them only once. */
export function loadLetters(): Promise<object> {
  return import('../../inspect/letters.ts').then(
    (letters) => ({ ...letters }),
    () => Promise.reject(loadFailure('reload the page to try again')),
  );
}
