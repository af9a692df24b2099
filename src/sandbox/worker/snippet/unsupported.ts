import { positionAt } from './position.ts';
import { SnippetError } from './snippet-error.ts';

const namespaceStart = /^[ \t]*(?:export\s+)?namespace\s+[\w$.]+\s*\{/gm;

/** Removing the types drops a namespace without a word, and the code inside it too. */
export function refuseNamespaces(source: string, stripped: string, file?: string): void {
  for (const match of source.matchAll(namespaceStart)) {
    // One that is still there was only part of a string or a comment.
    if (stripped.includes(match[0])) continue;
    const message =
      'A namespace cannot run here. Use a plain object, or "declare namespace" for types.';
    const offset = match.index + match[0].search(/\S/);
    throw new SnippetError('SyntaxError', message, { file, ...positionAt(source, offset) });
  }
}

/** A parser's complaint, in plainer words where the cause is syntax that the sandbox lacks. */
export function explainSyntaxError(message: string): string {
  return message === "Unexpected character '@'" ? 'Decorators cannot run here.' : message;
}
