const namespaceStart = /^[ \t]*(?:export\s+)?namespace\s+[\w$.]+\s*\{/gm;

/** Removing the types drops a namespace without a word, and the code inside it too. */
export function refuseNamespaces(source: string, stripped: string): void {
  for (const match of source.matchAll(namespaceStart)) {
    // One that is still there was only part of a string or a comment.
    if (stripped.includes(match[0])) continue;
    const message =
      'A namespace cannot run here. Use a plain object, or "declare namespace" for types.';
    throw Object.assign(new SyntaxError(message), { pos: match.index + match[0].search(/\S/) });
  }
}
