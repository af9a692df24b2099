import { holdOpen, whenIdle } from '../activity.ts';
import { compile } from './compile.ts';
import { libraries, moduleUrl, namespaces } from './libraries.ts';
import { hooksName, unknownModuleMessage, type SnippetHooks } from './link.ts';
import { registerSnippet, rememberThrow } from './stack.ts';

const hooks: SnippetHooks = {
  async import(specifier) {
    if (libraries.has(String(specifier))) return namespaces[String(specifier)];
    throw new TypeError(unknownModuleMessage(specifier, libraries));
  },
  started(value) {
    if (value instanceof Promise) void holdOpen(value);
  },
  thrown: rememberThrow,
};
Object.defineProperty(self, hooksName, { value: hooks });

/**
 * Runs a visitor's TypeScript as a module, with `globals` defined, and returns its exports once it
 * and any timers that it set have finished.
 */
export async function evaluateSnippet(
  source: string,
  globals: Record<string, unknown> = {},
): Promise<Record<string, unknown>> {
  const snippet = compile(source, libraries);
  const url = moduleUrl(snippet.code);
  registerSnippet(url, snippet);
  Object.assign(self, globals);
  const exported: Record<string, unknown> = await import(/* @vite-ignore */ url);
  await whenIdle();
  return exported;
}
